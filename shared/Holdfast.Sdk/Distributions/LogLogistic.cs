namespace Holdfast.Sdk;

/// <summary>The log-logistic distribution. Its quantile at p is location + scale · (p / (1 - p))^(1 / shape).</summary>
/// <param name="location">The least value.</param>
/// <param name="scale">The distance from the least value to the median, which may be 0.</param>
/// <param name="shape">The shape, above 0.</param>
public sealed class LogLogistic(double location, double scale, double shape) : Distribution
{
    private readonly double location = Require.Number(location, "location");
    private readonly double scale = Require.NotNegative(scale, "scale");
    private readonly double power = 1 / Require.Positive(shape, "shape");

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        var odds = Require.Probability(probability) / (1 - probability);
        return scale == 0 ? location : location + scale * PortableMath.Pow(odds, power);
    }
}
