namespace Holdfast.Contracts;

public enum CheckpointPolicy
{
    Adaptive,
    Fixed,
    None,
}

public enum CheckpointEncoding
{
    Plain,
    Compressed,

    /// <summary>Compressed with the shard's previous checkpoint as a dictionary.</summary>
    Delta,
}

/// <summary>The scenario's <c>checkpoints</c>.</summary>
public sealed record CheckpointSettings
{
    public CheckpointPolicy Policy { get; init; }

    /// <summary>For the adaptive policy: the most work that a failure may undo.</summary>
    public double MaxLostSeconds { get; init; } = 120;

    /// <summary>For the fixed policy.</summary>
    public int EverySteps { get; init; }

    public CheckpointEncoding Encoding { get; init; } = CheckpointEncoding.Compressed;

    /// <summary>
    /// <c>checkpoints.keep</c>: the step after which a checkpoint is kept with the results, for forks.
    /// </summary>
    public long? KeptStep { get; init; }
}

/// <summary>The adaptive policy's standing advice, which the coordinator follows until it gets more.</summary>
/// <param name="AfterSeconds">How much work to do between one checkpoint and the next.</param>
/// <param name="Costs">What the policy has measured so far. It comes back with the next commit.</param>
public sealed record CheckpointAdvice(
    double AfterSeconds,
    CheckpointEncoding Encoding,
    IReadOnlyList<CheckpointCost> Costs);

/// <param name="Seconds">What the slowest shard spent on copying, encoding and writing its state.</param>
/// <param name="Number">The checkpoint at which it was last measured.</param>
public sealed record CheckpointCost(CheckpointEncoding Encoding, double Seconds, int Number);
