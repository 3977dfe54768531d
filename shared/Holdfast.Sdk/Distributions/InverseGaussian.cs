namespace Holdfast.Sdk;

/// <summary>The inverse Gaussian (Wald) distribution, whose variance is mean³ / shape.</summary>
/// <param name="mean">The mean μ, above 0.</param>
/// <param name="shape">The shape λ, above 0.</param>
public sealed class InverseGaussian(double mean, double shape) : Distribution
{
    private readonly double mean = Require.Positive(mean, "mean");
    private readonly double shape = Require.Positive(shape, "shape");

    /// <inheritdoc/>
    public override double Quantile(double probability) =>
        mean * QuantileSearch.Continuous(Require.Probability(probability), double.PositiveInfinity, TailsAt);

    /// <inheritdoc/>
    public override double Sample(ref RandomStream random)
    {
        // Michael, Schucany and Haas's method: a squared Gaussian draw has two roots, mean / factor and mean · factor.
        var normal = StandardGaussian.Quantile(random.NextOpenUniform());
        var excess = mean * normal * normal / (2 * shape);
        var factor = 1 + excess + Math.Sqrt(excess) * Math.Sqrt(excess + 2);
        return random.NextOpenUniform() * (1 + factor) <= factor ? mean / factor : mean * factor;
    }

    // The usual formula multiplies e^(2λ/μ), which overflows, by a tail that underflows. Mills ratios need neither.
    private Tails TailsAt(double multipleOfMean)
    {
        var root = Math.Sqrt(shape / mean) / Math.Sqrt(multipleOfMean);
        var distance = root * (multipleOfMean - 1);
        var density = StandardGaussian.Density(distance);
        var direct = StandardGaussian.MillsRatio(Math.Abs(distance));
        var mirrored = StandardGaussian.MillsRatio(root * (multipleOfMean + 1));
        return distance < 0
            ? Tails.FromLower(density * (direct + mirrored))
            : Tails.FromUpper(density * (direct - mirrored));
    }
}
