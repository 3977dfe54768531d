namespace Holdfast.Livestock.Parameters;

internal sealed record VaccinationProgramme
{
    /// <summary>Units a day, by days since the first detection.</summary>
    public Chart Capacity { get; init; } = Chart.Constant(0);

    /// <summary>Replaces <see cref="Capacity"/> once the programme has stopped and started again.</summary>
    public Chart? RestartCapacity { get; init; }

    /// <summary>How long a request survives while the programme is inactive.</summary>
    public int RetrospectiveDays { get; init; }

    /// <summary>The stock for the whole outbreak, at one dose for each animal.</summary>
    public long Doses { get; init; } = long.MaxValue;

    /// <summary>When a vaccinated unit joins the queue for destruction. Null if it never does.</summary>
    public int? DestroyAfterDays { get; init; }

    public IReadOnlyList<RingRule> Rings { get; init; } = [];

    public IReadOnlyList<VaccinationTrigger> Triggers { get; init; } = [];

    public IReadOnlyList<VaccinationStop> Stops { get; init; } = [];

    /// <summary>The weightiest first.</summary>
    public IReadOnlyList<VaccinationCriterion> Criteria { get; init; } = [];

    /// <summary>The most urgent first. Types that are not listed come last, and tie.</summary>
    public IReadOnlyList<int> TypeOrder { get; init; } = [];

    /// <summary>Makes rings take turns even when days holding is the first criterion, as ADSM 3.5 does.</summary>
    public bool AlwaysTakeTurns { get; init; }
}

/// <param name="InnerKm">Null for a suppressive circle. Any value, even 0, makes a protective ring.</param>
internal sealed record RingRule(
    IReadOnlyList<int> Triggers,
    IReadOnlyList<int> Targets,
    double OuterKm,
    double? InnerKm);

internal enum VaccinationCriterion
{
    ProductionType,
    Oldest,
    Newest,
    Largest,
    Smallest,
    OutsideIn,
    InsideOut,
}

internal enum TriggerKind
{
    Detections,
    DetectionRate,
    DisseminationRate,
    DaysSinceFirstDetection,
    SpreadBetweenGroups,
    DestructionWait,
}

/// <param name="Id">What the output vaccTriggered shows when this trigger starts the programme.</param>
internal sealed record VaccinationTrigger(TriggerKind Kind, int Id)
{
    public IReadOnlyList<int> Types { get; init; } = [];

    /// <summary>Sets of production types. Used, in place of <see cref="Types"/>, by spread between groups.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Groups { get; init; } = [];

    /// <summary>A number of units, or of groups.</summary>
    public int Count { get; init; }

    public int Days { get; init; }

    public double Ratio { get; init; }

    public bool IsRestartOnly { get; init; }
}

/// <summary>Stops the programme after so many days with at most so many first detections among the types.</summary>
internal sealed record VaccinationStop(IReadOnlyList<int> Types, int MostDetections, int Days);
