namespace Holdfast.Coordinator.Jobs;

/// <summary>One execution of a lease. It keeps its checkpoints as it passes from worker to worker.</summary>
public sealed class LeaseCopy
{
    /// <summary>The older stands in if the newer is damaged.</summary>
    private const int CheckpointsKept = 2;

    /// <summary>Null while it waits for one.</summary>
    public string? Worker { get; set; }

    /// <inheritdoc cref="LeaseOrder.Grant"/>
    public long Grant { get; set; }

    public DateTimeOffset GrantedAt { get; set; }

    /// <summary>Whether its worker has stopped all else for it. See <see cref="Isolation"/>.</summary>
    public bool IsIsolated { get; set; }

    /// <summary>The newest first.</summary>
    public IReadOnlyList<LeaseCheckpoint> Checkpoints { get; set; } = [];

    /// <summary>The workers whose work is in its checkpoints.</summary>
    public IReadOnlyList<string> Authors { get; set; } = [];

    /// <summary>Null until its worker has said how far it has got.</summary>
    public CopyReport? Reported { get; set; }

    /// <summary>Among replicas, its result while that waits for the vote.</summary>
    public LeaseBallot? Ballot { get; set; }

    public bool IsHeld => Worker is not null && Ballot is null;

    public WorkDone Work => Reported?.Work ?? (Checkpoints is [var last, ..] ? last.Work : default);

    /// <inheritdoc cref="LeaseReported.Done"/>
    public double Done =>
        Reported?.Done ?? (Checkpoints is [var last, ..] ? last.Finished + (last.Saved?.Progress ?? 0) : 0);

    public bool IsWorkOf(Predicate<string> isWorker) =>
        (Worker is not null && isWorker(Worker)) || Authors.Any(isWorker.Invoke);

    /// <returns>False if it is known already, as it is when a report is repeated or overtaken.</returns>
    public bool TryAdd(LeaseCheckpoint checkpoint)
    {
        if (Checkpoints.Any(known => known.Rows == checkpoint.Rows) || checkpoint.Work.Steps < LastSavedSteps())
        {
            return false;
        }

        Checkpoints = [checkpoint, .. Checkpoints.Take(CheckpointsKept - 1)];
        Authors = [.. Authors.Union([Worker!])];
        return true;
    }

    public void Vacate()
    {
        Worker = null;
        IsIsolated = false;
        Reported = null;
        Ballot = null;
    }

    /// <summary>A worker that could not read its checkpoints starts again, and its own then take their place.</summary>
    private long LastSavedSteps() => Authors.Contains(Worker) && Reported is not null ? Checkpoints[0].Work.Steps : 0;
}

/// <inheritdoc cref="LeaseReported"/>
public sealed record CopyReport(WorkDone Work, double Done, double Seconds);
