namespace Holdfast.Sdk;

/// <summary>The normal distribution. It is not truncated, so it can give negative values.</summary>
/// <param name="mean">The mean.</param>
/// <param name="deviation">The standard deviation, which may be 0.</param>
public sealed class Gaussian(double mean, double deviation) : Distribution
{
    private readonly double mean = Require.Number(mean, "mean");
    private readonly double deviation = Require.NotNegative(deviation, "standard deviation");

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        Require.Probability(probability);
        return deviation == 0 ? mean : mean + deviation * StandardGaussian.Quantile(probability);
    }
}
