using Holdfast.Results;
using MassTransit;

namespace Holdfast.Coordinator.Jobs;

/// <summary>Decides when finished leases are committed, and counts the answers.</summary>
public sealed class Commits(JobState run, DateTimeOffset now)
{
    /// <summary>These bound a request, however many workers there are.</summary>
    private const int MostLeases = 1024;
    private const int MostSpent = 4096;

    private const double CheckpointSeconds = 2;

    private readonly CommitLedger ledger = run.Commits;
    private readonly LeaseTable table = run.Leases;

    /// <summary>A cluster can commit less often, since its stored saga already holds the finished leases.</summary>
    private TimeSpan LeastInterval =>
        TimeSpan.FromSeconds(!run.IsOnCluster || run.Plan.Checkpoints.Policy == CheckpointPolicy.Fixed ? 0.25 : 1);

    /// <returns>Null if nothing is due.</returns>
    public PartsCommitRequested? RequestIfDue()
    {
        if (ledger.InFlight is not null || (ledger.NeedsFileCheck && table.IsRepairing))
        {
            return null;
        }

        var ready = table.ListReady().Take(MostLeases).ToList();
        var isCheckpoint = ledger.HasUnsavedWork && IsCheckpointDue();

        // The summaries wait for the last iteration, and the end of the run for the last summary.
        var isAwaited = ready.Count > 0 && (ready[^1].Jobs.End == run.Jobs.End || ready.Count == MostLeases);
        var hasNews = ready.Count > 0 || isCheckpoint;
        var isDue = isAwaited
            || ledger.Output is null
            || ledger.NeedsFileCheck
            || (hasNews && now - ledger.AskedAt >= LeastInterval);
        return isDue ? Request(isCheckpoint ? CommitPurpose.Checkpoint : CommitPurpose.Ordinary, ready) : null;
    }

    /// <summary>
    /// As the run stops: all that is in order, and then for a run that ends early all else that has finished.
    /// </summary>
    public PartsCommitRequested? RequestClosing()
    {
        if (ledger.InFlight is not null)
        {
            return null;
        }

        var ready = table.ListReady().Take(MostLeases).ToList();
        if (ready.Count > 0 || ledger.Purpose != CommitPurpose.Last)
        {
            return Request(CommitPurpose.Last, ready);
        }

        var jobs = run.Jobs;
        var point = jobs.Iterations == 0 ? 0 : jobs.PointOf(Math.Min(table.Frontier, jobs.Iterations - 1));
        var finished = table.Open.FindAll(lease => lease is { Result: not null, Repairs: null }
            && run.Jobs.KindOf(lease.Jobs.First) == JobKind.Iteration
            && run.Jobs.PointOf(lease.Jobs.First) == point);
        return Request(CommitPurpose.WithGaps, finished);
    }

    /// <returns>The one in flight, if its answer is overdue.</returns>
    public PartsCommitRequested? Repeat(DateTimeOffset asOf)
    {
        if (ledger.InFlight is null || asOf - ledger.AskedAt <= RunRecord.RetryAfter)
        {
            return null;
        }

        ledger.AskedAt = now;
        return ledger.InFlight;
    }

    public void Record(PartsCommitted answer)
    {
        if (ledger.InFlight is not { } request || request.Stamp != answer.Stamp)
        {
            return;
        }

        ledger.InFlight = null;
        if (ledger.Purpose == CommitPurpose.WithGaps)
        {
            ledger.WithGaps = answer.Output;
            return;
        }

        Advance(request, answer);
        ledger.NeedsFileCheck &= answer.Damaged.Count > 0 || request.FoldersToCheck.Count == 0;
        run.Repair(answer.Damaged);
        if (answer.Damaged.Count == 0
            && table.Find(request.Leases.ElementAtOrDefault(answer.Committed)?.Jobs ?? default) is { } lost)
        {
            run.CountRecovery(
                $"A part of {run.Jobs.Describe(lost.Jobs.First)} was missing or damaged, and is made again.");
            run.StartAfresh(lost);
        }
    }

    private bool IsCheckpointDue() => run.Plan.Checkpoints switch
    {
        { Policy: CheckpointPolicy.None } => false,
        { Policy: CheckpointPolicy.Fixed } => true,
        var adaptive =>
            (now - ledger.CheckpointAt).TotalSeconds >= Math.Min(CheckpointSeconds, adaptive.MaxLostSeconds / 2),
    };

    private void Advance(PartsCommitRequested request, PartsCommitted answer)
    {
        var wasIterating = table.Frontier < run.Jobs.Iterations;
        ledger.Previous = new CommitMark(table.Frontier, ledger.Output);
        ledger.Output = answer.Output;
        foreach (var lease in request.Leases.Take(answer.Committed))
        {
            var receipts = lease.Result.Parts.Select(part => ResultNames.OfReceipt(part.Id));
            ledger.Spent.AddRange(receipts.Select(name => PointStore.NameIn(lease.Place.Folder, name)));
        }

        if (answer.Committed > 0)
        {
            table.CommitUpTo(request.Leases[answer.Committed - 1].Jobs.End);
            run.History.CountProgress(table.Frontier);
        }

        if (wasIterating && table.Frontier >= run.Jobs.Iterations && !run.MayGetMoreJobs)
        {
            run.EndIterations(now);
        }
    }

    private PartsCommitRequested Request(CommitPurpose purpose, List<OpenLease> leases)
    {
        // A failed run with no checkpoint yet has nothing worth resuming.
        var mayResume = run.Asked == RunChange.Suspend
            || (run.Failure is not null && run.History.Counts.Checkpoints > 0);
        var isCheckpoint = purpose == CommitPurpose.Checkpoint || (purpose == CommitPurpose.Last && mayResume);
        if (isCheckpoint)
        {
            CountCheckpoint();
        }

        // In a folder, the last manifest still refers to these items, so delete them only with a new one.
        var spent = isCheckpoint || run.IsOnCluster ? ledger.Spent.Take(MostSpent).ToList() : [];
        ledger.Spent.RemoveRange(0, spent.Count);
        ledger.Purpose = purpose;
        ledger.AskedAt = now;
        return ledger.InFlight = new(run.CorrelationId, NewId.NextGuid(), ledger.Output, [.. leases.Select(Finished)])
        {
            FirstFolder = run.Jobs.FolderOf(0),
            KeepsGoing = run.Plan.KeepsGoing,
            FoldersToCheck = ListFoldersToCheck(),
            LastBatches = ledger.NeedsFileCheck ? FindLastBatches() : [],
            Manifest = isCheckpoint && !run.IsOnCluster ? NextManifest() : null,
            Spent = spent,
        };

        FinishedLease Finished(OpenLease lease)
        {
            var place = run.Jobs.PlaceOf(lease.Jobs);
            return new(
                lease.Jobs,
                place with { EndsPoint = place.EndsPoint && purpose != CommitPurpose.WithGaps },
                lease.Result!);
        }
    }

    private void CountCheckpoint()
    {
        ledger.CheckpointAt = now;
        ledger.HasUnsavedWork = false;
        run.History.Counts = run.History.Counts with { Checkpoints = run.History.Counts.Checkpoints + 1 };
    }

    private JobManifest NextManifest() => new(
        ++ledger.Manifests,
        run.Plan.ScenarioHash,
        Math.Min(table.Frontier, run.Jobs.Iterations),
        ledger.Output,
        table.ListKept().FindAll(lease => lease.Jobs.First < run.Jobs.Iterations),
        run.History.Counts)
    {
        Batches = [.. run.Batches?.Decided ?? []],
    };

    /// <summary>
    /// On a cluster the files are never written out, and only the open point's index can have gone on.
    /// </summary>
    private List<string> ListFoldersToCheck()
    {
        if (!ledger.NeedsFileCheck || ledger.Output is not { Folder: var open })
        {
            ledger.NeedsFileCheck = false;
            return [];
        }

        var earlier = run.Batches is not null ? FindLastBatches().Keys
            : run.IsOnCluster ? []
            : run.Plan.Points.TakeWhile(folder => folder != open);
        return [.. earlier.Union([open])];
    }

    /// <summary>A sequential sweep goes back to its arms, so any of them may have got past the last commit.</summary>
    private Dictionary<string, int> FindLastBatches() => run.Batches is null
        ? []
        : run.Plan.Points.Zip(run.Jobs.CountByPoint(table.Frontier), (folder, done) => (folder, done.Batches))
            .Where(arm => arm.Batches > 0)
            .ToDictionary();
}
