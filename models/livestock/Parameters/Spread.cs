namespace Holdfast.Livestock.Parameters;

internal enum ContactKind
{
    Direct,
    Indirect,
}

internal sealed record ContactSpread(int Source, int Recipient, ContactKind Kind)
{
    /// <summary>A bound on what a movement chart can make of a rate.</summary>
    private const double MostContactsADay = 1e6;

    /// <summary>Contacts a day: the mean of a Poisson count, or the exact rate if it is fixed.</summary>
    public required double Rate { get; init; }

    public bool IsRateFixed { get; init; }

    public required Distribution DistanceKm { get; init; }

    public Distribution Delay { get; init; } = new FixedValue(0);

    public double InfectionProbability { get; init; }

    /// <summary>Multiplies the rate, by days since the first detection.</summary>
    public Chart Movement { get; init; } = Chart.Constant(1);

    /// <summary>Has no effect on indirect contact, which latent units never make.</summary>
    public bool LatentCanInfect { get; init; } = true;

    public bool SubclinicalCanInfect { get; init; } = true;

    /// <param name="inZone">The effect of the source's zone, if it is in one.</param>
    public double RateOn(int daysSinceDetection, ZoneEffect? inZone)
    {
        var chart = (Kind == ContactKind.Direct ? inZone?.DirectMovement : inZone?.IndirectMovement) ?? Movement;
        return Math.Clamp(Rate * chart.At(daysSinceDetection), 0, MostContactsADay);
    }

    /// <summary>Whether the source's prevalence takes the place of <see cref="InfectionProbability"/>.</summary>
    public bool GoesByPrevalence(ProductionType source) =>
        Kind == ContactKind.Direct && source.Disease?.Prevalence is not null;
}

internal enum AirborneDecay
{
    Linear,
    Exponential,
}

/// <summary>The values as the user gave them. The simulation clamps the probability and wraps the angles.</summary>
internal sealed record AirborneSpread(int Source, int Recipient)
{
    public required double ProbabilityAt1Km { get; init; }

    public double SectorStartDegrees { get; init; }

    public double SectorEndDegrees { get; init; } = 360;

    /// <summary>Used only by linear decay.</summary>
    public double MaxDistanceKm { get; init; }

    public Distribution Delay { get; init; } = new FixedValue(0);
}

/// <summary>A day's hazard is the kernel, times each herd's size to the power of its exponent.</summary>
internal sealed record LocalSpread(int Source, int Recipient, Kernel Kernel)
{
    public double SourceSizeExponent { get; init; }

    public double RecipientSizeExponent { get; init; }
}

/// <summary>How recorded movements spread the disease.</summary>
/// <param name="InfectionProbability">For one movement, or for each animal moved.</param>
internal sealed record MovementSpread(double InfectionProbability, bool IsPerAnimal)
{
    /// <summary>The share that goes ahead, by days since the first detection. Null to follow direct contact.</summary>
    public Chart? Movement { get; init; }

    public bool LatentCanInfect { get; init; } = true;

    public bool SubclinicalCanInfect { get; init; } = true;

    public double ProbabilityFor(int animals) =>
        IsPerAnimal ? 1 - PortableMath.Pow(1 - InfectionProbability, animals) : InfectionProbability;
}
