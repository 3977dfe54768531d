using Holdfast.Coordinator.Checkpoints;
using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator.Rounds;

/// <summary>How a run is submitted, planned, reviewed, resumed, cancelled and stopped.</summary>
internal sealed class RunLife(RunContext context, RunState run)
{
    public void Begin(RunSubmitted submission)
    {
        run.SubmittedAt = submission.StartedAt;
        run.Upload = submission.Upload;
        run.Command = submission.Command;
        run.LongestRoundSeconds = submission.LongestRoundSeconds;
        run.Workers = new AssignedWorkers { Limit = submission.MostWorkers, Offered = submission.Workers };
        if (submission.Planned is { } planned)
        {
            Record(planned);
            run.Checkpoints.MayExist = submission.IsResumed;
        }
    }

    public void AskForPlan()
    {
        if (run.Workers is { RunsAlone: true, IsAdmitted: false })
        {
            run.History.Note = WaitNotes.OfQueue(run.Workers);
            return;
        }

        var offered = run.Workers.Offered;
        run.Planner = offered.Contains(run.Planner) ? run.Planner : offered.Count > 0 ? offered[0] : null;
        run.History.Note = run.Planner is null ? WaitNotes.NoWorker : null;
        if (run is { Planner: { } planner, Upload: { } upload })
        {
            context.Ask(new PlanRequested(run.CorrelationId, planner, upload) { Epoch = run.Epoch });
        }
    }

    /// <summary>A run that only had its inputs checked keeps its first plan.</summary>
    public void Record(RunPlanned planned)
    {
        if (run.Plan is null)
        {
            run.Plan = planned.Plan;
            run.History.LoadSeconds = planned.LoadSeconds;
            run.History.Warn(planned.Warnings);
            run.Checkpoints = new CheckpointLedger { Clock = CheckpointClock.For(run.Plan?.Checkpoints ?? new()) };
        }

        if (planned.Plan is null)
        {
            run.History.SetError(string.Join('\n', planned.Errors), isBadInput: true);
        }
    }

    public void Record(RunReviewed review)
    {
        var alive = review.Workers?.Where(WorkerNames.IsFirstThread).ToList();
        if (alive is not null)
        {
            var wereAlive = run.Workers.Members.Intersect(run.Workers.Offered);
            context.Rollback.MarkDeaths(wereAlive.Except(alive).Except(review.Leaving));
        }

        run.Workers.Record(review with { Workers = alive }, run.LeastWorkers);
        var needsSites = run.Plan?.Replication.Mode != ReplicationMode.None;
        run.Workers.Sites = needsSites ? review.Sites : new Dictionary<string, WorkerSite>();
    }

    public void AnswerReview() => context.Send(new RunProgressed(run.Summarise(context.Now)));

    public void Resume(int? mostWorkers)
    {
        run.History.Resume();
        run.Workers.Resume(mostWorkers);
        run.ModelFault = null;
        run.Splits = 0;
        run.Trace.ResumedAt = context.Now;
    }

    public RunEvent Cancel()
    {
        if (run.Plan is null)
        {
            return RunEvent.Cancelled;
        }

        // A run must be active to be reviewed, and only a review asks again for a merge that was lost.
        run.History.Resume();
        run.Asked = RunChange.Cancel;
        context.Rollback.ReleaseWorkers();
        return RunEvent.CancelAccepted;
    }

    /// <summary>A last merge with no new rows. It checks the files, and drops any unfinished iteration.</summary>
    public void RequestEmptyMerge() => context.Ask(run.RequestMerge(run.Output.Merged?.Frontier ?? 0, isLast: true));

    /// <summary>Says how the run ends, once its last rows are merged.</summary>
    public RunEvent Conclude()
    {
        if (run.ModelFault is not null)
        {
            // A suspension or a cancellation may have come between, and replaced the error.
            run.ShowModelFault();
            return RunEvent.Failed;
        }

        return run.Output.Merged?.Iterations == run.Plan?.Iterations ? RunEvent.Completed : RunEvent.Cancelled;
    }

    public void Stop(RunStatus status)
    {
        context.Services.Tracer.RoundGivenUp(run);
        run.RaiseEpoch();
        run.Asked = null;
        run.History.Stop(status, context.Now);
        context.Services.Tracer.Stopped(run, run.Plan);
        context.Announce();
    }
}
