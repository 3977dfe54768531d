namespace Holdfast.Contracts;

public sealed record CheckpointOrder(int Number, CheckpointEncoding Encoding);

/// <summary>A shard's state is in the store.</summary>
/// <param name="State">Null if the shard was between iterations.</param>
/// <param name="Seconds">Spent on copying, encoding and writing it.</param>
public sealed record ShardSaved(Guid Run, Guid Stamp, int Shard, int Shards, SavedShard? State, double Seconds)
    : IShardMessage;

/// <summary>Everything that the manifest names has been written, so it can be.</summary>
/// <param name="Cost">Null if no shard had any state.</param>
/// <param name="RoundSeconds">The forecast length of a round.</param>
public sealed record CommitRequested(
    Guid Run,
    Manifest Manifest,
    CheckpointSettings Settings,
    CheckpointAdvice Advice,
    CheckpointCost? Cost,
    double RoundSeconds) : IRunMessage
{
    /// <summary>How many times as large as this checkpoint the next is forecast to be.</summary>
    public double Growth { get; init; } = 1;
}

/// <param name="PinnedRows">The staged rows that the checkpoints now kept need.</param>
public sealed record CheckpointCommitted(
    Guid Run,
    int Epoch,
    int Number,
    CheckpointAdvice Advice,
    IReadOnlyList<string> PinnedRows) : IRunMessage;

/// <summary>Asks for the newest checkpoint that is whole.</summary>
/// <param name="Below">Checkpoints from this number on are known to be damaged.</param>
public sealed record CheckpointWanted(Guid Run, int Epoch, string Model, string ScenarioHash, int Below) : IRunMessage;

/// <param name="Manifest">Null if the run must start again from its first step.</param>
public sealed record CheckpointFound(Guid Run, int Epoch, Manifest? Manifest) : IRunMessage
{
    public IReadOnlyList<string> PinnedRows { get; init; } = [];

    /// <summary>In place of a manifest, for a run of jobs.</summary>
    public JobManifest? Jobs { get; init; }

    /// <summary>One for each newer checkpoint that was passed over.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Set if the checkpoints are of another format, model or scenario. They are then left alone.</summary>
    public string? Refusal { get; init; }
}
