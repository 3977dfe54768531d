namespace Holdfast.Sdk;

/// <summary>The exponential distribution, given by its mean. For a rate, pass 1 / rate.</summary>
/// <param name="mean">The mean, which may be 0.</param>
public sealed class Exponential(double mean) : Distribution
{
    private readonly double mean = Require.NotNegative(mean, "mean");

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        Require.Probability(probability);
        return mean == 0 ? 0 : -mean * PortableMath.LogOnePlus(-probability);
    }

    /// <inheritdoc/>
    public override double Sample(ref RandomStream random) =>
        // One minus an open uniform number is exact, so the plain logarithm loses nothing.
        -mean * PortableMath.Log(1 - random.NextOpenUniform());
}
