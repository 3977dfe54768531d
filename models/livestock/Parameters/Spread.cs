namespace Holdfast.Livestock.Parameters;

internal enum ContactKind
{
    Direct,
    Indirect,
}

internal sealed record ContactSpread(int Source, int Recipient, ContactKind Kind)
{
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
