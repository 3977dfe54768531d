namespace Holdfast.Contracts;

/// <summary>Tells the workers what to do until the next barrier. An epoch's first round makes its copies.</summary>
/// <param name="Stamp">Names this round, even if a store that lost its last second makes another of its number.</param>
/// <param name="Orders">By shard.</param>
public sealed record RoundOpened(Guid Run, int Epoch, int Round, Guid Stamp, IReadOnlyList<ShardOrder> Orders)
    : IRunMessage
{
    /// <summary>The stamp of the round before, or null at the start of an epoch.</summary>
    public Guid? Previous { get; init; }

    /// <summary>
    /// Whether it has been announced before. A process that missed that makes no copy for it: it may have been
    /// restarted, and the report of the process before it would then be taken for its own.
    /// </summary>
    public bool IsRepeat { get; init; }

    public TiledRound Cut { get; init; } = new([], 0);

    /// <summary>Whether it takes no steps, and is held only for its checkpoint.</summary>
    public bool IsCheckpointOnly { get; init; }

    /// <summary>Asks each copy to save itself as it is at the start of the round.</summary>
    public CheckpointOrder? Checkpoint { get; init; }

    /// <summary>Ordered iterations that go on from a checkpoint, and do not start afresh.</summary>
    public IReadOnlyList<SavedIteration> Saved { get; init; } = [];

    /// <summary>
    /// Whether a spare exists. Copies then keep the round's start and its batches, for a backup to replay. The round is
    /// announced again, under the same stamp, when one is added.
    /// </summary>
    public bool AllowsBackups { get; init; }

    public ReplicationMode Replication { get; init; }

    /// <inheritdoc cref="ReplicationSettings.CountQuorum"/>
    public int Quorum { get; init; } = 1;

    /// <summary>Among replicas: by worker, the public keys that it had when it got its copies.</summary>
    public IReadOnlyDictionary<string, string> Keys { get; init; } = new Dictionary<string, string>();

    /// <summary>CPU caps by worker. Null if the run has no policy, and empty while its caps are lifted.</summary>
    public IReadOnlyDictionary<string, double>? Shares { get; init; }

    public IReadOnlyList<ArmedFault> Faults { get; init; } = [];

    /// <summary>
    /// Whether every tile and copy stays where it was, so that a <see cref="RoundOrdered"/> can tell of it.
    /// </summary>
    public bool KeepsPlacementOf(RoundOpened before) =>
        !Cut.IsMove
        && Saved.Count == 0
        && Orders.Count == before.Orders.Count
        && Orders.Zip(before.Orders).All(both => both.First.KeepsCopiesOf(both.Second))
        && Keys.Count == before.Keys.Count
        && !Keys.Except(before.Keys).Any();
}

/// <param name="Rehearsal">The fault's place in the plan.</param>
/// <param name="AfterSteps">How many steps of this round the worker takes first.</param>
public sealed record ArmedFault(int Rehearsal, string Worker, long AfterSteps, RehearsalKind Kind, double Factor)
{
    public CorruptionTarget Target { get; init; }
}

/// <param name="Iterations">To begin in this order, once the shard has finished the one that it is in.</param>
public sealed record ShardOrder(string Worker, IReadOnlyList<int> Iterations)
{
    /// <summary>A worker that runs a second copy from the round's start. The first to report keeps the shard.</summary>
    public string? Backup { get; init; }

    /// <summary>Whether the shard is new in this round, and gets its tiles from the others.</summary>
    public bool IsJoining { get; init; }

    /// <summary>The workers of its other copies, in a run that is replicated.</summary>
    public IReadOnlyList<string> Replicas { get; init; } = [];

    /// <summary>Those of its workers whose copies are new in this round, and get their state from the others.</summary>
    public IReadOnlyList<string> Rebuilt { get; init; } = [];

    /// <summary>Without any backup.</summary>
    public IEnumerable<string> ListCopies() => Replicas.Prepend(Worker);

    /// <summary>The one whose copy writes the shard's part of a checkpoint.</summary>
    public string FindSaver() => ListCopies().Except(Rebuilt).First();

    public bool KeepsCopiesOf(ShardOrder before) =>
        Rebuilt.Count == 0 && Worker == before.Worker && Replicas.SequenceEqual(before.Replicas);
}

/// <summary>
/// A round in which all shards run one iteration together. They cannot stop by the clock, as each has its own.
/// </summary>
/// <param name="Steps">How many steps to take, unless the iteration ends first.</param>
public sealed record TiledRound(IReadOnlyList<int> ShardOfTile, int Steps)
{
    /// <summary>Whether the tiles lay otherwise in the last round. The first exchange then carries them over.</summary>
    public bool IsMove { get; init; }
}

/// <summary>A message of which the coordinator gathers one from every shard.</summary>
public interface IShardMessage : IRunMessage
{
    /// <summary>That of the round which asked for it.</summary>
    Guid Stamp { get; }

    int Shard { get; }

    /// <summary>How many shards send one.</summary>
    int Shards { get; }
}

/// <summary>What a shard did in a round.</summary>
public sealed record ShardReported(Guid Run, Guid Stamp, int Shard) : IShardMessage
{
    public int Shards { get; init; }

    /// <summary>Whether it comes from the backup that the round's order names.</summary>
    public bool IsFromBackup { get; init; }

    public DateTimeOffset StartedAt { get; init; }

    public double WorkSeconds { get; init; }

    /// <summary>Time spent waiting for other shards' batches, or for the worker's other copies.</summary>
    public double WaitSeconds { get; init; }

    public int Steps { get; init; }

    public long Events { get; init; }

    /// <summary>Events that Time Warp ran and rolled back.</summary>
    public long Undone { get; init; }

    /// <summary>Events that an approximate run took out of order.</summary>
    public long Late { get; init; }

    /// <summary>The bytes of the batches that it was sent. Once voted on, that all its copies were sent.</summary>
    public long Traffic { get; init; }

    /// <summary>How many of the ordered iterations it began. The rest are handed back.</summary>
    public int Begun { get; init; }

    public int Finished { get; init; }

    /// <summary>The iteration that it is in the middle of.</summary>
    public IterationPlace? Unfinished { get; init; }

    public StagedRows? Rows { get; init; }

    public ModelFault? Fault { get; init; }

    public ShardMeasure Measure { get; init; } = new();
}

/// <param name="Progress">From 0 to 1.</param>
public sealed record IterationPlace(int Iteration, long StepsDone, double Progress = 0);

/// <summary>An exception from the model's own code.</summary>
/// <param name="Entity">Null if no entity was acting.</param>
public sealed record ModelFault(int Iteration, long Step, int? Entity, string Cause, string Details)
{
    /// <summary>Null for a stepped model.</summary>
    public double? Time { get; init; }

    /// <summary>Further lines for the user: the exception's type and line, the event, and the entity's state.</summary>
    public IReadOnlyList<string>? Scene { get; init; }
}
