using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator.Jobs;

/// <summary>Decides what a run of jobs does when something other than its model has gone wrong.</summary>
public sealed class JobFaults(JobState run)
{
    public void Count(RunFaulted fault)
    {
        var isOfCommit = fault.Stamp is not null;
        if ((fault.Epoch ?? run.Epoch) != run.Epoch || (isOfCommit && fault.Stamp != run.AwaitedStamp))
        {
            return;
        }

        switch (fault.Kind)
        {
            case FaultKind.Rehearsed:
                run.History.CountRehearsal(fault.Rehearsal);
                break;
            case FaultKind.Fatal:
                run.Halt(RunStatus.Failed, fault.Cause, fault.Details);
                break;
            case var _ when run.Asked == RunChange.Cancel:
                run.StopsAs = RunStatus.Cancelled;
                break;
            case FaultKind.ItemLost when isOfCommit:
                run.LoseOutput(fault.Cause);
                break;
            case FaultKind.ItemLost:
                run.CountRecovery(fault.Cause);
                run.DoubtInputs();
                break;
            case var _ when fault.FindCure() is not null:
                WorkAround(fault);
                break;
        }
    }

    /// <summary>A machine's fault never ends a run. At worst the run is suspended, with all that it has done.</summary>
    private void WorkAround(RunFaulted fault)
    {
        if (fault.Worker is not null && run.Crew.Excluded.Contains(fault.Worker))
        {
            return;
        }

        var isOnCluster = run.Upload is not null;
        var quorum = run.Plan.Replication.CountQuorum();
        var cause = isOnCluster && fault.Worker is not null ? $"{fault.Worker}: {fault.Cause}" : fault.Cause;
        switch (isOnCluster ? MachineFaultPolicy.Choose(fault, run.Crew, quorum) : Remedy.Suspend)
        {
            case Remedy.LeaveWorker:
                run.Crew.Exclude(fault.Worker!);
                run.History.Warn([$"{cause} The run went on without that worker."]);
                run.Free(new Holdings(run.Leases).Of(fault.Worker!));
                break;
            case Remedy.RunAlone:
                run.Crew.AskToRunAlone();
                run.History.Warn([$"{cause} The run was queued again, to have the workers to itself."]);
                run.History.Status = RunStatus.Queued;
                run.RaiseEpoch();
                break;
            default:
                run.Halt(RunStatus.Suspended, $"{cause} {fault.FindCure()}", fault.Details);
                break;
        }
    }
}
