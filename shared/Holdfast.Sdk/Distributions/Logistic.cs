namespace Holdfast.Sdk;

/// <summary>The logistic distribution. Its quantile at p is location + scale · log(p / (1 - p)).</summary>
/// <param name="location">The median.</param>
/// <param name="scale">The scale, which may be 0.</param>
public sealed class Logistic(double location, double scale) : Distribution
{
    private readonly double location = Require.Number(location, "location");
    private readonly double scale = Require.NotNegative(scale, "scale");

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        var odds = Require.Probability(probability) / (1 - probability);
        return scale == 0 ? location : location + scale * PortableMath.Log(odds);
    }
}
