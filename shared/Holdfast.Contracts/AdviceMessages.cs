namespace Holdfast.Contracts;

// None of these is an IRunMessage: an advisor that fails must not fail the run.

/// <summary>The state of a run that advice was worked out for. Advice for any other is stale.</summary>
/// <param name="Placement">Rises within an epoch whenever a tile or a shard changes its worker.</param>
/// <param name="Round">The last that had closed.</param>
public sealed record AdviceBasis(Guid Run, int Epoch, int Placement, int Round);

/// <summary>Tells the profiler what every shard measured. The next round is open by the time that it arrives.</summary>
/// <param name="Shards">By shard.</param>
public sealed record RoundClosed(AdviceBasis Basis, RunPlan Plan, IReadOnlyList<ShardOutcome> Shards)
{
    public IReadOnlyList<int> ShardOfTile { get; init; } = [];

    /// <summary>The run's workers that have nothing to do.</summary>
    public IReadOnlyList<string> Spares { get; init; } = [];

    /// <summary>Workers that the run may have, and has not taken in yet.</summary>
    public IReadOnlyList<string> Joiners { get; init; } = [];

    /// <summary>How many steps the next round takes.</summary>
    public int NextSteps { get; init; }

    public double TargetSeconds { get; init; }

    /// <summary>The number of the checkpoint that the round began with, or 0.</summary>
    public int Checkpoint { get; init; }

    /// <summary>The steps so far, and the share of the run that they are.</summary>
    public long Steps { get; init; }

    public double Progress { get; init; }
}

/// <param name="Worker">The one whose copy finished first.</param>
/// <param name="Place">The iteration that it is in the middle of, if any.</param>
public sealed record ShardOutcome(
    string Worker,
    int Steps,
    double WorkSeconds,
    IterationPlace? Place,
    ShardMeasure Measure)
{
    /// <summary>The worker whose copy was beaten, if there was a backup.</summary>
    public string? Loser { get; init; }
}

/// <param name="Joiners">The workers of new shards, which are numbered after the present ones.</param>
public sealed record MoveAdvised(
    AdviceBasis Basis,
    IReadOnlyList<int> ShardOfTile,
    IReadOnlyList<string> Joiners,
    Prospect Prospect);

/// <param name="IsForOpenRound">Whether it replays the round after the basis. If not, it starts with the next.</param>
public sealed record BackupAdvised(AdviceBasis Basis, int Shard, string Worker, bool IsForOpenRound, Prospect Prospect);

/// <summary>What an advisor expects of its advice.</summary>
/// <param name="SecondsWithout">The forecast length of a step if the advice is not taken.</param>
/// <param name="CostSeconds">Paid once.</param>
public sealed record Prospect(string Reason, double SecondsWithout, double SecondsWith, double CostSeconds);

/// <summary>Advice that was taken, and what came of it: one line of <c>decisions.jsonl</c>.</summary>
/// <param name="Step">The steps that the run had taken before the round.</param>
public sealed record Decision(DecisionKind Kind, int Epoch, int Round, long Step, Prospect Prospect)
{
    /// <summary>For a move: how many changed shard.</summary>
    public int Tiles { get; init; }

    /// <summary>For a vote or a repair.</summary>
    public int Shard { get; init; }

    /// <summary>For a backup: the straggler, the spare, and which finished first. For a vote, the liar.</summary>
    public string? From { get; init; }

    public string? To { get; init; }

    public string? Winner { get; init; }

    /// <summary>What a step took in the round that followed, or null if that round was never finished.</summary>
    public double? Seconds { get; init; }

    public double? CostSeconds { get; init; }
}

public enum DecisionKind
{
    Move,
    Backup,

    /// <summary>A replica was found wrong.</summary>
    Vote,

    /// <summary>A replica was rebuilt from the others.</summary>
    Repair,
}
