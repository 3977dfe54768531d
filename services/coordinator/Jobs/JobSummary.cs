using Holdfast.Results;

namespace Holdfast.Coordinator.Jobs;

/// <summary>Tells the user how a run of jobs stands.</summary>
internal static class JobSummary
{
    private const int MostLeasesShown = 64;

    public static RunSummary Complete(RunSummary common, JobState run)
    {
        var output = run.Commits.Shown;
        var tally = output is null ? default : output.Earlier + output.Point;
        var isSweep = run.Plan.Points.Count > 0;
        var held = run.Leases.Open.Where(lease => lease.IsHeld);
        var work = run.Work;
        return common with
        {
            Iterations = (int)run.MostIterations,
            CommittedByArm = isSweep && run.Batches is not null
                ? Array.ConvertAll(run.Jobs.CountByPoint(run.Leases.Frontier), arm => arm.Iterations)
                : null,
            JobCosts = run.Costs?.Accuracy,
            Arms = run.Plan.Points,
            AwaitedMerge = run.AwaitedStamp,
            Digest =
                common.Status != RunStatus.Completed ? null : isSweep ? Digest.OfSweep(output!) : Digest.Of(output!),
            FinishedIterations = (int)tally.Finished,
            FailedIterations = (int)tally.Failed,
            Leases = [.. held.Take(MostLeasesShown).Select(lease => ViewOf(run.Jobs, lease))],
            WaitingSeconds = CountWaiting(run) * (run.Pace.SecondsOfAJob ?? LeaseSize.TargetSeconds),
            Progress = MeasureProgress(run),
            Steps = work.Steps,
            Events = work.Events,
            Late = work.Late,
            Metrics = isSweep ? [] : output?.Metrics ?? [],
            Error = common.Error ?? (common.StoppedAt is null ? run.DescribeFailure() : null),
        };
    }

    private static LeaseView ViewOf(JobList jobs, OpenLease lease)
    {
        var place = jobs.PlaceOf(lease.Jobs);
        var first = place.Kind == JobKind.Iteration ? place.Number : place.Number + 1;
        List<string> workers = [.. lease.Copies.Where(copy => copy.IsHeld).Select(copy => copy.Worker!)];
        return new(
            place.Kind,
            jobs.PointOf(lease.Jobs.First) + 1,
            first,
            lease.Jobs.Count,
            workers,
            lease.Done / lease.Jobs.Count);
    }

    /// <summary>A share of the time, where the profiler knows what the jobs take, and otherwise of the jobs.</summary>
    private static double MeasureProgress(JobState run)
    {
        if (run.Leases.Frontier >= run.Jobs.Iterations && !run.MayGetMoreJobs)
        {
            return 1;
        }

        var done = run.Leases.Frontier + run.Leases.Open.Where(lease => lease.Repairs is null).Sum(lease => lease.Done);
        return run.Costs is { } costs && costs.IsTrusted()
            ? costs.Weigh(done / run.MostIterations)
            : done / run.MostIterations;
    }

    private static long CountWaiting(JobState run) =>
        ((run.Jobs.End - run.Leases.Next) * run.Plan.Replication.CountCopies())
        + run.Leases.Open.Where(lease => !lease.IsHeld && lease.Result is null).Sum(lease => (long)lease.Jobs.Count);
}
