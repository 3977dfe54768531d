using System.Diagnostics;

namespace Holdfast.Hosting;

/// <summary>What workers and the voter did in a round. Each span is written when it ends.</summary>
public static class RoundSpans
{
    public static void Work(RoundOpened round, string worker, ShardReported report)
    {
        RunMetrics.Active?.CountWork(report);
        var name = report.IsFromBackup ? "backup" : "shard";
        using var span = OfCopy(name, round, new(report.Shard, worker), report.WorkSeconds + report.WaitSeconds);
        span?.SetTag("holdfast.steps", report.Steps)
            .SetTag("holdfast.events", report.Events)
            .SetTag("holdfast.events.undone", report.Undone)
            .SetTag("holdfast.work.seconds", report.WorkSeconds)
            .SetTag("holdfast.wait.seconds", report.WaitSeconds)
            .SetTag("holdfast.batch.bytes", report.Traffic)
            .SetTag("holdfast.batch.last_step_bytes", report.Measure.BatchBytes)
            .SetStatus(report.Fault is null ? ActivityStatusCode.Unset : ActivityStatusCode.Error, report.Fault?.Cause);
    }

    /// <summary>A copy has taken its state from others: in a move, as a backup, or in a repair.</summary>
    public static void Arrival(RoundOpened round, CopyName copy, double seconds) =>
        OfCopy(round.Cut is { IsMove: true } ? "move" : "load", round, copy, seconds)?.Dispose();

    public static void Save(RoundOpened round, CopyName copy, double seconds)
    {
        RunMetrics.Active?.CountSave(seconds);
        using var span = OfCopy("save checkpoint", round, copy, seconds);
        span?.SetTag("holdfast.checkpoint", round.Checkpoint?.Number);
    }

    public static void Vote(RoundOpened round, RoundVoted verdict, double seconds)
    {
        var isKept = RunSpans.AreOn && (RoundSampling.Keeps(round) || RoundSampling.IsEventful(verdict));
        using var span = isKept ? Within("vote", round, seconds) : null;
        var outvoted = verdict.Dissents.Select(each => $"{each.Worker}: {each.Reason}");
        var failure = verdict.Failure;
        span?.SetTag("holdfast.outvoted", outvoted.ToArray())
            .SetTag("holdfast.absent", verdict.Absent.Select(copy => copy.Worker).ToArray())
            .SetStatus(failure is null ? ActivityStatusCode.Unset : ActivityStatusCode.Error, failure?.Cause);
    }

    private static Activity? OfCopy(string name, RoundOpened round, CopyName copy, double seconds) =>
        RunSpans.AreOn && RoundSampling.Keeps(round)
            ? Within(name, round, seconds)?.SetTag("holdfast.shard", copy.Shard).SetTag("holdfast.worker", copy.Worker)
            : null;

    private static Activity? Within(string name, RoundOpened round, double seconds)
    {
        var parent = RunSpans.Round(round.Run, round.Epoch, round.Round);
        var now = DateTimeOffset.UtcNow;
        return RunSpans.Write(name, round.Run, parent, now.AddSeconds(-seconds), now);
    }
}
