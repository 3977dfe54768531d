namespace Holdfast.Sdk;

/// <summary>
/// The lognormal distribution. The constructor takes the mean and standard deviation of the logarithm, and
/// <see cref="FromMoments"/> takes those of the values.
/// </summary>
public sealed class Lognormal : Distribution
{
    private readonly double zeta;
    private readonly double sigma;

    // Kept apart from zeta, because the exponential of a logarithm is not always the number it came from.
    private readonly double median;

    /// <summary>The distribution whose logarithm has the given mean and standard deviation.</summary>
    /// <param name="zeta">The mean of the logarithm.</param>
    /// <param name="sigma">The standard deviation of the logarithm, which may be 0.</param>
    public Lognormal(double zeta, double sigma)
        : this(Require.Number(zeta, "zeta"), Require.NotNegative(sigma, "sigma"), PortableMath.Exp(zeta))
    {
    }

    private Lognormal(double zeta, double sigma, double median)
    {
        this.zeta = zeta;
        this.sigma = sigma;
        this.median = median;
    }

    /// <summary>The distribution whose values have the given mean and standard deviation.</summary>
    /// <param name="mean">The mean, above 0.</param>
    /// <param name="deviation">The standard deviation, which may be 0.</param>
    public static Lognormal FromMoments(double mean, double deviation)
    {
        Require.Positive(mean, "mean");
        var variation = Require.NotNegative(deviation, "standard deviation") / mean;
        var square = variation * variation;
        Require.That(double.IsFinite(square), "The standard deviation is too large for so small a mean.");

        var variance = PortableMath.LogOnePlus(square);
        return new Lognormal(PortableMath.Log(mean) - variance / 2, Math.Sqrt(variance), mean / Math.Sqrt(1 + square));
    }

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        if (Require.Probability(probability) == 0.5 || sigma == 0)
        {
            return median;
        }

        // With a tiny sigma, rounding could put the value on the wrong side of the median.
        var value = PortableMath.Exp(zeta + sigma * StandardGaussian.Quantile(probability));
        return probability < 0.5 ? Math.Min(value, median) : Math.Max(value, median);
    }
}
