namespace Holdfast.Coordinator.Scheduling;

public enum Remedy
{
    /// <summary>Go on from the last checkpoint, on the other workers.</summary>
    LeaveWorker,

    /// <summary>Queue until no other run is going, and try all the workers again.</summary>
    RunAlone,
    Suspend,
}

/// <summary>Decides what a run on a cluster does about a lack of memory, disk or access.</summary>
public static class MachineFaultPolicy
{
    /// <summary>Once this many have lacked memory, other runs are a likelier cause than small machines.</summary>
    private const int MostLeftBeforeRunningAlone = 3;

    /// <param name="leastWorkers">How many the run needs to go on.</param>
    public static Remedy Choose(RunFaulted fault, AssignedWorkers workers, int leastWorkers)
    {
        var mayLeave = fault.Worker is { } worker && workers.Offered.Count(other => other != worker) >= leastWorkers;
        var mayRunAlone = fault.Kind == FaultKind.OutOfMemory && !workers.RunsAlone;
        if (mayRunAlone && (!mayLeave || workers.Excluded.Count >= MostLeftBeforeRunningAlone))
        {
            return Remedy.RunAlone;
        }

        return mayLeave ? Remedy.LeaveWorker : Remedy.Suspend;
    }
}
