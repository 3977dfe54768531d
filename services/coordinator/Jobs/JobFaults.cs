using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator.Jobs;

/// <summary>Decides what a run of jobs does when something other than its model has gone wrong.</summary>
public sealed class JobFaults(JobState run)
{
    public void Record(RunFaulted fault)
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
            case FaultKind.SlowHandler:
                run.History.Warn([fault.Cause]);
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
                run.RequestInputCheck();
                break;
            case var _ when fault.FindCure() is not null:
                WorkAround(fault);
                break;
        }
    }

    private void WorkAround(RunFaulted fault)
    {
        if (fault.Worker is not null && run.Workers.Excluded.Contains(fault.Worker))
        {
            return;
        }

        switch (run.WorkAround(fault, run.Plan.Replication.CountQuorum()))
        {
            case Remedy.LeaveWorker:
                run.Free(new Holdings(run.Leases).Of(fault.Worker!));
                break;
            case Remedy.RunAlone:
                run.RaiseEpoch();
                break;
            default:
                run.StopsAs = RunStatus.Suspended;
                break;
        }
    }
}
