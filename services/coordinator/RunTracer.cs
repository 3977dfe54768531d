using System.Diagnostics;
using Holdfast.Coordinator.Rounds;
using Holdfast.Hosting;
using Microsoft.Extensions.Logging;

namespace Holdfast.Coordinator;

/// <summary>Tells traces, metrics and logs of a run, its rounds and its rollbacks.</summary>
internal sealed partial class RunTracer(TimeProvider clock, ILogger? log)
{
    public void RoundClosed(RunState run, bool isEventful)
    {
        EndRound(run, isGivenUp: false, isEventful);
        EndRollback(run);
    }

    /// <summary>Before the copies of an epoch are let go. Some may have reported on its last round.</summary>
    public void RoundGivenUp(RunState run) => EndRound(run, isGivenUp: true, isEventful: true);

    public void RolledBack(RunState run, string cause)
    {
        EndRollback(run);
        run.Trace.RolledBackAt = clock.GetUtcNow();
        run.Trace.RollbackCause = cause;
        Count(run);
        if (log is not null)
        {
            using var scope = RunSpans.Enter(run.CorrelationId);
            LogRollback(log, run.CorrelationId, cause);
        }
    }

    public void Stopped(RunRecord run, RunPlan? plan)
    {
        EndRollback(run);
        var id = run.CorrelationId;
        var history = run.History;
        var now = clock.GetUtcNow();
        Count(run);
        RunMetrics.Active?.CountStop(history.Status);
        if (log is not null)
        {
            using var scope = RunSpans.Enter(id);
            LogStop(log, id, history.Status);
        }

        if (!RunSpans.AreOn)
        {
            return;
        }

        // A suspended run may never be resumed, so its root cannot wait.
        using var span = run.Trace.HasRoot
            ? RunSpans.Write("resumed run", id, RunSpans.Root(id), run.Trace.ResumedAt ?? now, now)
            : RunSpans.Write("run", id, parent: default, run.SubmittedAt, now, RunSpans.Root(id));
        run.Trace.HasRoot = true;
        run.Trace.ResumedAt = null;
        span?.SetTag("holdfast.run", $"{id}")
            .SetTag("holdfast.model", plan?.Model)
            .SetTag("holdfast.seed", plan?.Seed)
            .SetTag("holdfast.status", history.Status.ToString().ToLowerInvariant())
            .SetTag("holdfast.rounds", history.Counts.Rounds)
            .SetTag("holdfast.recoveries", history.Counts.Recoveries)
            .SetStatus(history.Error is null ? ActivityStatusCode.Unset : ActivityStatusCode.Error, history.Error);
    }

    public static void Count(RunRecord run)
    {
        if (RunMetrics.Active is { } metrics)
        {
            // A run that goes on from a folder has counts that an earlier process told of.
            metrics.CountIncidents(run.Trace.Counted ?? run.History.Counts, run.History.Counts);
            run.Trace.Counted = run.History.Counts;
        }
    }

    [LoggerMessage(LogLevel.Warning, "Run {Run} is rolled back: {Cause}")]
    private static partial void LogRollback(ILogger log, Guid run, string cause);

    [LoggerMessage(LogLevel.Information, "Run {Run} has stopped: {Status}.")]
    private static partial void LogStop(ILogger log, Guid run, RunStatus status);

    private void EndRound(RunState run, bool isGivenUp, bool isEventful)
    {
        if (run.Rounds is not { Current: var round } rounds || round.Stamp == run.Trace.EndedRound)
        {
            return;
        }

        var now = clock.GetUtcNow();
        run.Trace.EndedRound = round.Stamp;
        if (!isGivenUp)
        {
            RunMetrics.Active?.CountRound((now - rounds.OpenedAt).TotalSeconds);
            Count(run);
        }

        if (RunSpans.AreOn && (isEventful || RoundSampling.Keeps(round)))
        {
            var id = RunSpans.Round(round.Run, round.Epoch, round.Round);
            using var span = RunSpans.Write("round", round.Run, RunSpans.Root(round.Run), rounds.OpenedAt, now, id);
            span?.SetTag("holdfast.epoch", round.Epoch)
                .SetTag("holdfast.round", round.Round)
                .SetTag("holdfast.step", rounds.StepsAtOpening)
                .SetTag("holdfast.shards", round.Orders.Count)
                .SetTag("holdfast.checkpoint", round.Checkpoint?.Number)
                .SetTag("holdfast.given_up", isGivenUp);
        }
    }

    private void EndRollback(RunRecord run)
    {
        if (run.Trace.RolledBackAt is not { } start)
        {
            return;
        }

        var id = run.CorrelationId;
        var now = clock.GetUtcNow();
        RunMetrics.Active?.CountRollback((now - start).TotalSeconds);
        using var span = RunSpans.Write("rollback", id, RunSpans.Root(id), start, now);
        span?.SetTag("holdfast.cause", run.Trace.RollbackCause).SetTag("holdfast.step", run.History.ResumedFrom);
        run.Trace.RolledBackAt = null;
        run.Trace.RollbackCause = null;
    }
}
