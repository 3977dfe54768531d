namespace Holdfast.Contracts;

/// <summary>One line of <c>timeline.jsonl</c>.</summary>
/// <param name="Round">Counted over the whole run, through any rollbacks.</param>
/// <param name="Step">The run's steps once it had closed.</param>
/// <param name="Steps">Those that it took. In a run of jobs, those of all its workers.</param>
/// <param name="Seconds">From its opening to the last report.</param>
/// <param name="WorkSeconds">By worker. The rest of the round was spent waiting.</param>
public sealed record TimelineRound(
    int Round,
    long Step,
    int Steps,
    double Seconds,
    IReadOnlyDictionary<string, double> WorkSeconds,
    IReadOnlyList<TimelineMark> Marks)
{
    /// <summary>By worker. Null unless the run has a CPU policy.</summary>
    public IReadOnlyDictionary<string, CpuMeasure>? Cpu { get; init; }

    /// <summary>The share of the events run that were not undone. Null unless the run is optimistic.</summary>
    public double? Efficiency { get; init; }

    /// <summary>Null unless this round brought the run back to the step from which it had rolled back.</summary>
    public RecoveryCost? Recovery { get; init; }
}

/// <param name="Seconds">From when the run first stood at a step to when it stood there again.</param>
/// <param name="Rollbacks">How many there were meanwhile.</param>
public sealed record RecoveryCost(double Seconds, int Rollbacks);

/// <summary>Something that happened in a round, or just before it.</summary>
/// <param name="Worker">Null if it concerns them all.</param>
public sealed record TimelineMark(MarkKind Kind, string Text, string? Worker = null)
{
    /// <summary>The run's steps when it happened. Null if it belongs to the round itself.</summary>
    public long? Step { get; init; }

    /// <summary>The step that a rollback went back to. Null until the checkpoint has been found.</summary>
    public long? BackTo { get; init; }
}

public enum MarkKind
{
    Checkpoint,
    Move,
    Backup,
    Death,
    Rollback,
    Vote,
    Repair,
}
