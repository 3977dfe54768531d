using Holdfast.Livestock.Draws;

namespace Holdfast.Livestock.Parameters;

/// <summary>A kind of farm. A part that is null is a behaviour that the type does not have.</summary>
internal sealed record ProductionType(string Name)
{
    public DiseasePeriods? Disease { get; init; }

    public DetectionCharts? Detection { get; init; }

    public TracingRules Tracing { get; init; } = new();

    public TestAccuracy? Test { get; init; }

    public bool FocusOnDetection { get; init; }

    public bool DestroyOnDetection { get; init; }

    /// <summary>The radius of the destruction ring around a detected unit of this type, if it has one.</summary>
    public double? DestructionRingKm { get; init; }

    public bool IsDestructionRingTarget { get; init; }

    public Vaccine? Vaccine { get; init; }

    public bool VaccinateDetected { get; init; } = true;

    public int MinimumDaysBetweenVaccinations { get; init; }

    public CostRates Costs { get; init; } = new();
}

internal sealed record DiseasePeriods(
    Distribution Latent,
    Distribution Subclinical,
    Distribution Clinical,
    Distribution Immune,
    Chart? Prevalence);

/// <param name="Signs">The chance of seeing signs, by days clinical.</param>
/// <param name="Reporting">The chance of reporting them, by days since the first detection.</param>
internal sealed record DetectionCharts(Chart Signs, Chart Reporting);

internal sealed record TestAccuracy(double Sensitivity, double Specificity, Distribution Delay);

internal sealed record Vaccine(int DaysToImmunity, Distribution ImmunePeriod)
{
    /// <summary>The probability that a vaccination protects the farm.</summary>
    public double Efficacy { get; init; } = 1;

    public bool Takes(Dice dice, int day, int unit) =>
        Efficacy == 1 || dice.For(Purpose.VaccineEfficacy, day, unit).Happens(Efficacy);
}

/// <summary>All zero if costs are not tracked. The cost of surveillance belongs to the zone.</summary>
internal sealed record CostRates
{
    public double AppraisalPerUnit { get; init; }

    public double CleaningPerUnit { get; init; }

    public double EuthanasiaPerAnimal { get; init; }

    public double IndemnificationPerAnimal { get; init; }

    public double DisposalPerAnimal { get; init; }

    public double VaccinationSetupPerUnit { get; init; }

    public double VaccinationPerAnimal { get; init; }

    /// <summary>Added for each animal beyond <see cref="VaccinationThresholdAnimals"/>.</summary>
    public double VaccinationExtraPerAnimal { get; init; }

    public long VaccinationThresholdAnimals { get; init; }
}
