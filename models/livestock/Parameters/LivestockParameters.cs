namespace Holdfast.Livestock.Parameters;

/// <summary>
/// Everything about a scenario but its population, whichever file it came from. Production types and zones are
/// referred to by their position in <see cref="Types"/> and <see cref="Zones"/>.
/// </summary>
internal sealed record LivestockParameters
{
    public const int MostDays = 1_000_000;

    public required int Days { get; init; }

    public StopCondition Stop { get; init; }

    /// <summary>The value of every uniform draw, or null for real draws.</summary>
    public double? FixedRandom { get; init; }

    public required IReadOnlyList<ProductionType> Types { get; init; }

    /// <summary>At most one for each source type, recipient type and kind.</summary>
    public IReadOnlyList<ContactSpread> Contacts { get; init; } = [];

    /// <summary>At most one for each source type and recipient type.</summary>
    public IReadOnlyList<AirborneSpread> Airborne { get; init; } = [];

    public AirborneDecay AirborneDecay { get; init; }

    /// <summary>At most one for each source type and recipient type.</summary>
    public IReadOnlyList<LocalSpread> LocalSpread { get; init; } = [];

    /// <summary>Null if there are no recorded movements.</summary>
    public MovementSpread? Movements { get; init; }

    /// <summary>For each day that the outbreak lasts.</summary>
    public double CostPerDay { get; init; }

    /// <summary>How many days back every trace looks.</summary>
    public int TracePeriodDays { get; init; }

    /// <summary>Smallest first, with distinct radii above 0. The background is not listed.</summary>
    public IReadOnlyList<Zone> Zones { get; init; } = [];

    public required DestructionProgramme Destruction { get; init; }

    /// <summary>Null if nothing is ever vaccinated.</summary>
    public VaccinationProgramme? Vaccination { get; init; }
}

internal enum StopCondition
{
    OutbreakEnd,
    DiseaseEnd,
    FirstDetection,
}
