namespace Holdfast.Coordinator.Jobs;

/// <summary>A run's commits, as far as the coordinator has to know them. One is in flight at a time.</summary>
public sealed class CommitLedger
{
    /// <summary>What the commits in order have left. Null until the first.</summary>
    public CommittedOutput? Output { get; set; }

    /// <summary>The same with the leases that had finished out of turn, once the run has ended early.</summary>
    public CommittedOutput? WithGaps { get; set; }

    /// <summary>Where the run stood before its last commit, in case the store has lost that one.</summary>
    public CommitMark? Previous { get; set; }

    public PartsCommitRequested? InFlight { get; set; }

    public CommitPurpose Purpose { get; set; }

    public DateTimeOffset AskedAt { get; set; }

    public DateTimeOffset CheckpointAt { get; set; }

    public int Manifests { get; set; }

    /// <summary>Whether a lease has been finished or saved since the last checkpoint.</summary>
    public bool HasUnsavedWork { get; set; }

    /// <summary>Whether the files may hold more or less than <see cref="Output"/> says, as after a resume.</summary>
    public bool NeedsFileCheck { get; set; }

    /// <inheritdoc cref="PartsCommitRequested.Spent"/>
    public List<string> Spent { get; set; } = [];

    public CommittedOutput? Shown => WithGaps ?? Output;
}

public sealed record CommitMark(long Frontier, CommittedOutput? Output);

public enum CommitPurpose
{
    Ordinary,

    /// <summary>The run can go on from it in another process.</summary>
    Checkpoint,

    /// <summary>Confirms the others, as the run stops.</summary>
    Last,

    /// <summary>Adds the leases that finished out of turn, as the run ends early.</summary>
    WithGaps,
}
