namespace Holdfast.Livestock.Parameters;

/// <summary>In the order of the output columns. The traces follow the order of <see cref="TraceKind"/>.</summary>
internal enum DestructionReason
{
    Detection,
    Ring,
    DirectForward,
    IndirectForward,
    DirectBack,
    IndirectBack,

    /// <summary>ADSM's columns have no place for it, so there it counts as a ring.</summary>
    Vaccination,
}

internal enum DestructionCriterion
{
    Reason,
    ProductionType,
    TimeWaiting,
}

internal sealed record DestructionProgramme
{
    public int DelayDays { get; init; }

    /// <summary>Units a day, by days since the first detection.</summary>
    public Chart Capacity { get; init; } = Chart.Constant(0);

    /// <summary>All three, the weightiest first.</summary>
    public required IReadOnlyList<DestructionCriterion> Criteria { get; init; }

    /// <summary>All of them, the most urgent first.</summary>
    public required IReadOnlyList<DestructionReason> ReasonOrder { get; init; }

    /// <summary>Every production type, the most urgent first.</summary>
    public required IReadOnlyList<int> TypeOrder { get; init; }
}
