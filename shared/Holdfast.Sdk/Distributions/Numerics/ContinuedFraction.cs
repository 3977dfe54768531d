namespace Holdfast.Sdk;

/// <summary>Sums first + a₁/(b₁ + a₂/(b₂ + ...)) from the front, by Lentz's method.</summary>
internal struct ContinuedFraction(double first)
{
    /// <summary>A bound on series and fractions. The largest shapes that are accepted need fewer terms.</summary>
    public const int MostTerms = 1_000_000;

    private double numeratorRatio = AwayFromZero(first);
    private double denominatorRatio;

    public double Value { get; private set; } = AwayFromZero(first);

    /// <summary>Takes in one more level, and tells whether the value has settled.</summary>
    public bool Add(double numerator, double denominator)
    {
        numeratorRatio = AwayFromZero(denominator + numerator / numeratorRatio);
        denominatorRatio = 1 / AwayFromZero(denominator + numerator * denominatorRatio);
        var change = numeratorRatio * denominatorRatio;
        Value *= change;
        return Math.Abs(change - 1) < 3e-16;
    }

    private static double AwayFromZero(double value) => value == 0 ? 1e-150 : value;
}
