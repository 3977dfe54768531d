using System.Diagnostics;
using MassTransit;

namespace Holdfast.Hosting;

/// <summary>Traces the services whose whole part in a run is to answer a message.</summary>
internal sealed class HandlerSpans(string instance, Func<ILeadership?> leadership) : IReceiveObserver
{
    public Task PostConsume<T>(ConsumeContext<T> context, TimeSpan duration, string consumerType)
        where T : class
    {
        Trace(context.Message, duration, consumerType)?.Dispose();
        return Task.CompletedTask;
    }

    public Task ConsumeFault<T>(ConsumeContext<T> context, TimeSpan duration, string consumerType, Exception exception)
        where T : class
    {
        using var span = Trace(context.Message, duration, consumerType);
        span?.SetStatus(ActivityStatusCode.Error, exception.Message);
        return Task.CompletedTask;
    }

    public Task PreReceive(ReceiveContext context) => Task.CompletedTask;

    public Task PostReceive(ReceiveContext context) => Task.CompletedTask;

    public Task ReceiveFault(ReceiveContext context, Exception exception) => Task.CompletedTask;

    /// <summary>Those that hold job 0 or a power of two, so a long run has few.</summary>
    private static bool KeepsCommit(long first, long end) => first == 0 || long.Log2(first - 1) != long.Log2(end - 1);

    private Activity? Trace(object message, TimeSpan duration, string consumerType)
    {
        if (message is RosterPublished roster)
        {
            RunMetrics.Active?.CountWorkers(roster.Workers.Count);
        }

        // A standby hears every message, and does nothing about it.
        if (!RunSpans.AreOn || leadership() is { Token: null })
        {
            return null;
        }

        var now = DateTimeOffset.UtcNow;
        Activity? OfRun(string name, Guid run) => RunSpans.Write(name, run, RunSpans.Root(run), now - duration, now);
        Activity? OfRound(string name, AdviceBasis basis) => RoundSampling.KeepsOrdinary(basis.Round)
            ? RunSpans.Write(name, basis.Run, RunSpans.Round(basis.Run, basis.Epoch, basis.Round), now - duration, now)
            : null;

        return message switch
        {
            PlanRequested plan when plan.Worker == instance => OfRun("plan", plan.Run),
            CommitRequested commit =>
                OfRun("commit checkpoint", commit.Run)?.SetTag("holdfast.checkpoint", commit.Manifest.Number),
            CheckpointWanted want => OfRun("find checkpoint", want.Run)?.SetTag("holdfast.epoch", want.Epoch),
            MergeRequested { IsLast: true } merge => OfRun("last merge", merge.Run),
            PartsCommitRequested { Leases: [var first, ..] } parts
                when KeepsCommit(first.Jobs.First, parts.Leases[^1].Jobs.End) =>
                OfRun("commit parts", parts.Run)?.SetTag("holdfast.job", first.Jobs.First),
            RoundClosed closed => OfRound("forecast", closed.Basis),
            RoundForecast forecast =>
                OfRound("advise", forecast.Closed.Basis)?.SetTag("holdfast.advisor", consumerType),
            _ => null,
        };
    }
}
