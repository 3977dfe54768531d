namespace Holdfast.Contracts;

/// <summary>A run at one barrier: all that it takes to go on from there, on any number of workers.</summary>
/// <param name="Output">The result files' ends. Rows beyond them are cut off on a rollback.</param>
public sealed record Manifest(
    int Number,
    int Epoch,
    string Model,
    string ScenarioHash,
    RunPosition Position,
    RunCounts Counts,
    MergedOutput Output);

/// <summary>How far a run has got. A rollback puts it back.</summary>
/// <param name="IsTiled">False only for an ensemble of version 0.1.0, which goes on as jobs.</param>
/// <param name="Next">The lowest iteration that has never been dealt.</param>
/// <param name="Unfinished">Those below it that have not finished, whether they have begun or not.</param>
/// <param name="Saved">Those that have begun.</param>
public sealed record RunPosition(
    bool IsTiled,
    long Steps,
    long Events,
    int Next,
    IReadOnlyList<int> Unfinished,
    IReadOnlyList<SavedIteration> Saved)
{
    public long Late { get; init; }
}

/// <summary>What has happened to a run. A rollback leaves it alone, and a new process takes it over.</summary>
public sealed record RunCounts
{
    public int Rounds { get; init; }

    public int Checkpoints { get; init; }

    public int Recoveries { get; init; }

    /// <summary>Tiles moved.</summary>
    public long Migrations { get; init; }

    /// <summary>How often it gathered onto one worker, because its steps were too short for more.</summary>
    public int Gatherings { get; init; }

    /// <summary>Backups launched.</summary>
    public int Speculations { get; init; }

    /// <summary>Copies found wrong.</summary>
    public int Outvoted { get; init; }

    /// <summary>Their workers.</summary>
    public IReadOnlyList<string> Quarantined { get; init; } = [];

    /// <summary>Replicas rebuilt from the others.</summary>
    public int Repairs { get; init; }

    /// <summary>The bytes of batches that copies have been sent.</summary>
    public long Traffic { get; init; }

    /// <summary>The length of <c>decisions.jsonl</c>.</summary>
    public long DecisionBytes { get; init; }

    /// <summary>The length of <c>timeline.jsonl</c>.</summary>
    public long TimelineBytes { get; init; }

    /// <summary>Events that Time Warp ran and rolled back.</summary>
    public long Undone { get; init; }

    /// <summary>The places in the plan of the rehearsed faults that have fired.</summary>
    public IReadOnlyList<int> FiredFaults { get; init; } = [];
}

/// <param name="ShardOfTile">Which of the shards holds each tile. The first also holds the world.</param>
public sealed record SavedIteration(
    int Iteration,
    long StepsDone,
    IReadOnlyList<int> ShardOfTile,
    IReadOnlyList<SavedShard> Shards)
{
    /// <summary>From 0 to 1.</summary>
    public double Progress { get; init; }
}

/// <param name="Chain">A whole state, and then each delta that leads from it to this one.</param>
public sealed record SavedShard(IReadOnlyList<StoredState> Chain)
{
    /// <summary>Among replicas, the <see cref="RoundHashes.State"/> that it must have when it is loaded.</summary>
    public string? Hash { get; init; }
}

/// <summary>One encoded state. Its chunks are the items NAME.0, NAME.1 and so on.</summary>
/// <param name="Length">Before encoding.</param>
/// <param name="Checksums">One for each chunk.</param>
public sealed record StoredState(string Name, CheckpointEncoding Encoding, int Length, IReadOnlyList<ulong> Checksums);
