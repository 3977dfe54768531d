using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator.Rounds;

/// <summary>
/// Decides what a fault or a lost worker means for a run in rounds. Every rollback to a checkpoint begins here: a
/// method returns the event that the saga then raises.
/// </summary>
internal sealed class Rollback(RunContext context, RunState run)
{
    /// <param name="hasCopies">Whether an epoch has started, so that there is work to lose.</param>
    public RunEvent Judge(RunFaulted fault, bool hasCopies)
    {
        var isStale = (fault.Epoch ?? run.Epoch) != run.Epoch
            || (fault.Stamp is not null && fault.Stamp != run.Rounds?.Current.Stamp);
        switch (fault.Kind)
        {
            case var _ when isStale:
                return RunEvent.None;
            case FaultKind.Rehearsed:
                run.History.CountRehearsal(fault.Rehearsal);
                return RunEvent.None;
            case FaultKind.SlowHandler:
                run.History.Warn([fault.Cause]);
                return RunEvent.None;
            case FaultKind.Fatal:
                run.History.SetError(fault.Cause, fault.Details);
                return RunEvent.Failed;
            case var _ when run.Asked == RunChange.Cancel:
                return RunEvent.Cancelled;
            case var _ when fault.FindCure() is not null:
                return WorkAround(fault, hasCopies);
            default:
                return hasCopies ? BeginAfter(fault) : RunEvent.None;
        }
    }

    public RunEvent BeginAfterLosing(IEnumerable<string> workers) => Begin(DescribeLoss(workers), RunEvent.EpochEnded);

    /// <summary>A run that the user wants suspended has no need of another epoch.</summary>
    public RunEvent EndEpoch(RunEvent raised = RunEvent.EpochEnded) =>
        run.Asked == RunChange.Suspend ? RunEvent.Suspended : raised;

    /// <summary>The workers let go of their copies when they hear of the new epoch.</summary>
    public void ReleaseWorkers()
    {
        context.Services.Tracer.RoundGivenUp(run);
        run.RaiseEpoch();
        context.Announce();
    }

    public void MarkDeaths(IEnumerable<string> workers)
    {
        foreach (var worker in workers)
        {
            run.History.Mark(new(MarkKind.Death, $"{worker} was lost", worker) { Step = run.Rounds?.Steps });
        }
    }

    private static string DescribeLoss(IEnumerable<string> workers) => $"Lost {string.Join(" and ", workers)}.";

    private RunEvent WorkAround(RunFaulted fault, bool hasCopies)
    {
        var remedy = run.WorkAround(fault, run.LeastWorkers);
        if (remedy == Remedy.Suspend)
        {
            return RunEvent.Suspended;
        }

        if (hasCopies)
        {
            Count(run.Describe(fault));
            run.History.Status = remedy == Remedy.RunAlone ? RunStatus.Queued : RunStatus.Recovering;
        }

        // Each remedy can be used only so often, so such rollbacks need no other limit.
        run.History.RecoveriesWithoutProgress = 0;
        return EndEpoch();
    }

    private RunEvent BeginAfter(RunFaulted fault)
    {
        if (fault.Kind == FaultKind.CheckpointDamaged)
        {
            run.Checkpoints.DamagedFrom = run.Checkpoints.Latest;
            run.History.Warn([$"Checkpoint {run.Checkpoints.Latest} was passed over: {fault.Cause}"]);
        }

        // A store that has lost its last second may hold a lower epoch than the workers have seen.
        run.Epoch = Math.Max(run.Epoch, fault.KnownEpoch);

        // A death reads the same whether the monitor or the restarted worker is first to tell of it.
        MarkDeaths(fault.Restarted);
        var cause = fault.Restarted.Count > 0 ? DescribeLoss(fault.Restarted) : fault.Cause;
        var needsInputCheck = fault.Kind == FaultKind.ItemLost && run.IsOnCluster;
        return Begin(cause, needsInputCheck ? RunEvent.InputsLost : RunEvent.EpochEnded);
    }

    private RunEvent Begin(string cause, RunEvent raised)
    {
        Count(cause);
        if (run.History.RecoveriesWithoutProgress <= RunHistory.MostRecoveriesWithoutProgress)
        {
            return EndEpoch(raised);
        }

        run.History.SetError(
            $"The run got no further in {RunHistory.MostRecoveriesWithoutProgress} recoveries. {cause} If its workers "
            + "are being killed for lack of memory, give them more. Then resume the run.");
        return RunEvent.Suspended;
    }

    private void Count(string cause)
    {
        run.History.CountRollback(cause, run.Rounds is null ? null : RollbackTimer.From(run.Rounds));
        context.Services.Tracer.RolledBack(run, cause);
    }
}
