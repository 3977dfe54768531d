namespace Holdfast.Contracts;

/// <summary>
/// Tells the workers what to do until the next barrier. A copy is made when it is first given an order.
/// </summary>
/// <param name="Orders">By shard.</param>
/// <param name="Cut">
/// Null in an ensemble, where each shard runs whole iterations for <paramref name="Seconds"/>.
/// </param>
public sealed record RoundOpened(Guid Run, int Round, double Seconds, IReadOnlyList<ShardOrder> Orders, TiledRound? Cut)
    : IRunMessage;

/// <param name="Iterations">To begin in this order, once the shard has finished the one that it is in.</param>
public sealed record ShardOrder(string Worker, IReadOnlyList<int> Iterations);

/// <summary>
/// A round in which all shards run one iteration together. They cannot stop by the clock, as each has its own.
/// </summary>
/// <param name="Steps">How many steps to take, unless the iteration ends first.</param>
public sealed record TiledRound(IReadOnlyList<int> ShardOfTile, int Steps);

/// <summary>What a shard did in a round.</summary>
public sealed record ShardReported(Guid Run, int Round, int Shard) : IRunMessage
{
    public DateTimeOffset StartedAt { get; init; }

    public double WorkSeconds { get; init; }

    /// <summary>Time spent waiting for other shards' batches, or for the worker's other copies.</summary>
    public double WaitSeconds { get; init; }

    public int Steps { get; init; }

    public long Events { get; init; }

    /// <summary>How many of the ordered iterations it began. The rest are handed back.</summary>
    public int Begun { get; init; }

    public int Finished { get; init; }

    /// <summary>The iteration that it is in the middle of.</summary>
    public IterationPlace? Unfinished { get; init; }

    public StagedRows? Rows { get; init; }

    public ModelFault? Fault { get; init; }
}

public sealed record IterationPlace(int Iteration, int StepsDone);

/// <summary>An exception from the model's own code.</summary>
/// <param name="Entity">Null if no entity was acting.</param>
public sealed record ModelFault(int Iteration, int Step, int? Entity, string Cause, string Details);
