namespace Holdfast.Coordinator.Jobs;

/// <summary>Frees the leases of workers that have died, and names a job that keeps killing them.</summary>
public sealed class LostWorkers(JobState run)
{
    /// <summary>Once the review has been recorded.</summary>
    public void Record(RunReviewed review)
    {
        if (review.Workers is null)
        {
            return;
        }

        var holdings = new Holdings(run.Leases);
        var restarted =
            holdings.Workers.Union(run.Workers.Members).Where(worker => IsRestarted(worker, review)).ToList();
        foreach (var worker in holdings.Workers.Except(review.Workers).Except(review.Leaving).Union(restarted))
        {
            if (holdings.Of(worker) is [_, ..] held)
            {
                CountDeath(worker, held);
            }
        }
    }

    /// <summary>A worker may be back under its old name before anyone has missed it.</summary>
    private bool IsRestarted(string worker, RunReviewed review)
    {
        if (review.Sites.GetValueOrDefault(worker)?.Key is not { } key)
        {
            return false;
        }

        var holder = run.HolderOf(worker);
        var isRestarted = holder.IsOtherProcess(key);
        holder.Process = LeaseHolder.HashProcess(key);
        return isRestarted;
    }

    private void CountDeath(string worker, IReadOnlyList<Holding> held)
    {
        run.History.Mark(new(MarkKind.Death, $"{worker} was lost", worker) { Step = run.Work.Steps });

        // Among replicas the other copies go on, and the lost one is only made again.
        var counts = run.History.Counts;
        run.History.Counts = run.Plan.Replication.Mode == ReplicationMode.None
            ? counts with { Recoveries = counts.Recoveries + 1 }
            : counts with { Repairs = counts.Repairs + 1 };
        var wasRehearsed = RehearsedFaults.HaveKilled(run.Plan, run, worker);
        var wasLeaving = run.HolderOf(worker).IsDraining;
        foreach (var (lease, copy) in wasRehearsed || wasLeaving ? [] : held)
        {
            // If another worker has finished this lease, it is not what killed this one.
            if (!lease.Copies.Exists(other => other.Ballot is not null))
            {
                Suspect(lease, copy);
            }
        }

        run.Free(held);
        run.HolderOf(worker).Told = 0;
    }

    private void Suspect(OpenLease lease, LeaseCopy copy)
    {
        if (!lease.IsSuspect)
        {
            // Any other copy would go on with no isolation.
            if (++lease.Deaths == OpenLease.DeathsBeforeIsolation)
            {
                run.Free([.. lease.Copies.Where(other => other != copy).Select(other => new Holding(lease, other))]);
            }
        }
        else if (copy.IsIsolated)
        {
            run.Asked ??= RunChange.Suspend;
            run.History.SetError(
                $"{OpenLease.DeathsBeforeIsolation + 1} workers have died "
                + $"running {run.Jobs.Describe(lease.Jobs.First)}. "
                + "It may crash the process or need more memory than a worker has: repeat it alone with "
                + "--first-iteration to see. Then resume the run.");
        }
    }
}
