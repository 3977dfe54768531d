namespace Holdfast.Contracts;

/// <summary>What a copy measured in a round, for the advisors. No result depends on it.</summary>
public sealed record ShardMeasure
{
    /// <summary>
    /// The seconds that a step of each of its tiles took, in order of tile. What is left of its work, such as the
    /// world's, belongs to no tile. It is empty if no step was timed.
    /// </summary>
    public Floats TileSeconds { get; init; } = Floats.None;

    /// <summary>Of the round's work, that on its own entities. It leaves out sending and receiving.</summary>
    public double OwnSeconds { get; init; }

    /// <summary>Of the round's work, the ends of the steps, where each shard folds its own copy of the world.</summary>
    public double RepeatedSeconds { get; init; }

    /// <summary>A warning, if its worker cannot reach another of the run's directly.</summary>
    public string? Detour { get; init; }

    /// <summary>What other shards sent it in the round's last step.</summary>
    public long BatchBytes { get; init; }

    /// <summary>Null if the model gave none.</summary>
    public ModelFeatures? Features { get; init; }

    /// <summary>For self-clustering, in some rounds: a tile, one that it sent to and how often, repeated.</summary>
    public Floats Talk { get; init; } = Floats.None;

    /// <summary>Spent before the first step on giving and taking tiles, or on loading as a backup.</summary>
    public double MoveSeconds { get; init; }

    /// <summary>
    /// What its latest snapshot took to make, in this round or an earlier one. 0 if it has made none.
    /// </summary>
    public double SaveSeconds { get; init; }

    /// <summary>The size of that snapshot.</summary>
    public long StateBytes { get; init; }

    /// <summary>Whether it can afford to keep the next round's start, so that a backup can join in mid-round.</summary>
    public bool KeepsStart { get; init; }

    /// <summary>Null unless the run has a CPU policy.</summary>
    public CpuMeasure? Cpu { get; init; }
}

/// <summary>How far a copy has got in its open round.</summary>
/// <param name="WorkSeconds">So far, with the step that it is in.</param>
/// <param name="IsWorking">False while it waits for other shards, and once it has finished.</param>
/// <param name="KeepsStart">Whether a backup could replay this round.</param>
public sealed record CopyProgress(
    Guid Run,
    int Epoch,
    int Round,
    int Shard,
    int Steps,
    double WorkSeconds,
    bool IsWorking,
    bool KeepsStart);
