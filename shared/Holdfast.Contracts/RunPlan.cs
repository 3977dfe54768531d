namespace Holdfast.Contracts;

/// <summary>What a worker says about a scenario that it has validated. It is read without the model.</summary>
public sealed record RunPlan(
    string Model,
    long Seed,
    int FirstIteration,
    int Iterations,
    int Entities,
    int Tiles,
    TileSpread Spread)
{
    public string? Name { get; init; }

    /// <summary>Of the resolved scenario and its files. A checkpoint fits only a run with the same one.</summary>
    public string ScenarioHash { get; init; } = "";

    /// <summary>For a fork: the steps that were taken under other parameters, and that it cannot repeat.</summary>
    public long ForkedAt { get; init; }

    /// <summary>Whether an iteration begins with an exchange that is not a step, as an entity model's does.</summary>
    public bool HasSetUp { get; init; }

    /// <summary>Whether its batches depend on timing, so that no backup can replay a round that has begun.</summary>
    public bool IsOptimistic { get; init; }

    /// <summary>Whether it takes late events, so that its results depend on how it is cut.</summary>
    public bool IsApproximate { get; init; }

    /// <summary>Null unless the model's traffic is known.</summary>
    public PartitionReport? Partition { get; init; }

    /// <summary>For a sweep, the folder of each point. They share the seed, the iterations and the policies.</summary>
    public IReadOnlyList<string> Points { get; init; } = [];

    /// <summary>Whether an iteration in which the model throws is listed, and the others still run.</summary>
    public bool KeepsGoing { get; init; }

    /// <summary>Null unless the run is a study. Its jobs then count as its iterations.</summary>
    public StudyPlan? Study { get; init; }

    /// <summary>Null unless it stops at a precision. <see cref="Iterations"/> is then the most.</summary>
    public StoppingRule? Stopping { get; init; }

    /// <summary>Whether each iteration draws its point from a posterior.</summary>
    public bool DrawsPoints { get; init; }

    public CheckpointSettings Checkpoints { get; init; } = new();

    public BalancingPolicy Balancing { get; init; }

    public SpeculationSettings Speculation { get; init; } = new();

    public CpuSettings Cpu { get; init; } = new();

    public ReplicationSettings Replication { get; init; } = new();

    public IReadOnlyList<RehearsedFault> Faults { get; init; } = [];

    /// <summary>Whether its later jobs depend on the outcomes of earlier ones.</summary>
    public bool IsSequential() => Stopping is not null || Study?.Method == StudyMethod.Abc;

    /// <summary>Whether it cannot run in rounds, even with a single iteration.</summary>
    public bool NeedsJobs() => Points.Count > 0 || Study is not null || Stopping is not null || DrawsPoints;
}

/// <summary>How well a run's entities were first shared out.</summary>
/// <param name="Cut">The share of the traffic that goes between parts.</param>
/// <param name="Balance">The entities of the largest part, over the mean.</param>
/// <param name="LoadBalance">The same for the messages that a part's entities send and receive.</param>
public sealed record PartitionReport(string Strategy, int Parts, double Cut, double Balance, double LoadBalance);

/// <summary>How tiles are first given to shards.</summary>
public enum TileSpread
{
    /// <summary>Each shard takes a run of consecutive tiles, which keeps neighbours together.</summary>
    Runs,

    /// <summary>Tiles are dealt like cards, which shares out a local burst of work.</summary>
    Dealt,
}

public enum RehearsalKind
{
    Kill,
    Slow,
    Corrupt,
}

public enum CorruptionTarget
{
    State,
    Batch,
    Output,

    /// <summary>A batch, in another way for each copy that receives it.</summary>
    Receivers,

    /// <summary>The worker does no more, but its heartbeats go on.</summary>
    Silence,
}

/// <summary>A fault that the scenario injects.</summary>
/// <param name="Worker">Counted from 1, among the workers that the run starts on.</param>
/// <param name="Step">It dies in place of taking this step of the run, or is slow from this step on.</param>
/// <param name="Factor">How many times as long a slow worker takes.</param>
public sealed record RehearsedFault(int Worker, long Step, RehearsalKind Kind = RehearsalKind.Kill, double Factor = 1)
{
    public CorruptionTarget Target { get; init; }
}
