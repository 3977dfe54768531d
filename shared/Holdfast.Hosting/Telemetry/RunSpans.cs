using System.Diagnostics;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;

namespace Holdfast.Hosting;

/// <summary>
/// Writes the spans of a run's trace. The trace's id is the run's, and the ids of the spans that have children follow
/// from it. So no message carries a context, and a new leader can end a span that the old one began.
/// </summary>
public static class RunSpans
{
    public const string SourceName = "Holdfast";

    private static ActivitySource? source;

    public static bool AreOn => source is not null;

    public static ActivitySpanId Root(Guid run) => Derive($"{run}");

    public static ActivitySpanId Round(Guid run, int epoch, int round) => Derive($"{run}/{epoch}/{round}");

    /// <summary>Makes a span for work that has already happened. It is exported when disposed of.</summary>
    /// <param name="parent">The default for none.</param>
    /// <param name="id">Only for a span that others name as their parent.</param>
    /// <returns>Null if nothing is traced.</returns>
    public static Activity? Write(
        string name,
        Guid run,
        ActivitySpanId parent,
        DateTimeOffset start,
        DateTimeOffset end,
        ActivitySpanId? id = null)
    {
        if (source is null)
        {
            return null;
        }

        // A span with no parent would otherwise adopt the ambient one.
        var ambient = Activity.Current;
        Activity.Current = null;
        var context = new ActivityContext(TraceOf(run), parent, ActivityTraceFlags.Recorded);
        var span = source.StartActivity(name, ActivityKind.Internal, context, startTime: start);
        Activity.Current = ambient;
        if (span is not null && id is { } chosen)
        {
            SpanIdOf(span) = chosen.ToHexString();
        }

        return span?.SetEndTime((end > start ? end : start).UtcDateTime);
    }

    /// <summary>Traces a lease that has ended. A run's later leases are sampled, as rounds are.</summary>
    public static void WriteLease(LeaseReported last, JobPlace place)
    {
        if (!AreOn || !RoundSampling.KeepsOrdinary((int)Math.Min(last.Grant, int.MaxValue)))
        {
            return;
        }

        var now = DateTimeOffset.UtcNow;
        var name = place.Kind == JobKind.Iteration ? "lease" : "summary lease";
        using var span = Write(name, last.Run, Root(last.Run), now.AddSeconds(-last.Seconds), now);
        span?.SetTag("holdfast.worker", last.Worker)
            .SetTag("holdfast.job", last.Jobs.First)
            .SetTag("holdfast.jobs", last.Jobs.Count)
            .SetTag("holdfast.steps", last.Work.Steps)
            .SetTag("holdfast.handed_back", last.Stage == LeaseStage.HandedBack)
            .SetStatus(
                last.Result?.Fault is null ? ActivityStatusCode.Unset : ActivityStatusCode.Error,
                last.Result?.Fault?.Cause);
    }

    /// <summary>Gives the run's trace id to whatever is logged until the result is disposed of.</summary>
    public static IDisposable Enter(Guid run)
    {
        var scope = new Activity(SourceName).SetParentId(TraceOf(run), Root(run)).Start();
        SpanIdOf(scope) = Root(run).ToHexString();
        return scope;
    }

    internal static void TurnOn() => source ??= new ActivitySource(SourceName);

    private static ActivityTraceId TraceOf(Guid run) =>
        ActivityTraceId.CreateFromBytes(run.ToByteArray(bigEndian: true));

    private static ActivitySpanId Derive(string name) =>
        ActivitySpanId.CreateFromBytes(XxHash3.Hash(Encoding.UTF8.GetBytes(name)));

    /// <summary>.NET lets a caller choose a trace's id, but has no public way to choose a span's.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_spanId")]
    private static extern ref string? SpanIdOf(Activity span);
}
