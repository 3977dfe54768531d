namespace Holdfast.Results.Sweeps;

/// <summary>Tells how each arm of a sweep stands, as if it were a run of its own.</summary>
public static class ArmSummaries
{
    /// <summary>Iterations are committed in order, so the arms that have all of theirs come first.</summary>
    public static int CountFinished(RunSummary sweep) => CountCommitted(sweep) / (sweep.Iterations / sweep.Arms.Count);

    /// <param name="store">The sweep's.</param>
    /// <param name="place">From 0.</param>
    public static async Task<RunSummary> Of(RunSummary sweep, IRunStore store, SweepRecord record, int place)
    {
        var arm = record.Arms[place];
        var iterations = sweep.Iterations / sweep.Arms.Count;
        var done = sweep.CommittedByArm?[place]
            ?? Math.Clamp(CountCommitted(sweep) - (place * iterations), 0, iterations);
        var summary = sweep with
        {
            Name = arm.Name,
            Arms = [],
            CommittedByArm = null,
            Leases = null,
            Iterations = iterations,
            FinishedIterations = done,
            FailedIterations = 0,
            Progress = (double)done / iterations,
            Digest = null,
            Steps = 0,
            Events = 0,
        };

        // While the sweep runs, its points' records may be half written.
        if (done == 0 || sweep.IsActive)
        {
            return summary;
        }

        var output = await PointStore.Open(store, arm.Folder).GetJson<CommittedOutput>(ResultNames.PointOutput);
        summary = summary with
        {
            FinishedIterations = (int)output.Point.Finished,
            FailedIterations = (int)output.Point.Failed,
            Steps = output.Point.Work.Steps,
            Events = output.Point.Work.Events,
            Metrics = output.Metrics,
        };
        var isComplete = sweep.Status == RunStatus.Completed || (done == iterations && sweep.IsOver);
        return isComplete
            ? summary with { Status = RunStatus.Completed, Digest = Digest.Of(output), Error = null }
            : summary;
    }

    /// <summary>Fills in each arm's status and digest.</summary>
    public static async Task Update(SweepRecord record, RunSummary sweep, IRunStore store)
    {
        foreach (var (place, arm) in record.Arms.Index())
        {
            var own = await Of(sweep, store, record, place);
            var hasNotBegun = sweep.CommittedByArm is { } done ? done[place] == 0 : place > CountFinished(sweep);
            arm.Status = hasNotBegun && !sweep.IsActive ? RunStatus.Queued : own.Status;
            arm.Digest = own.Digest;
            arm.Jobs = own.FinishedIterations + own.FailedIterations;
        }
    }

    private static int CountCommitted(RunSummary sweep) => sweep.FinishedIterations + sweep.FailedIterations;
}
