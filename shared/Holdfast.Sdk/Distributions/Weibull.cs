namespace Holdfast.Sdk;

/// <summary>The Weibull distribution: a value exceeds x with probability exp(-(x / scale)^shape).</summary>
/// <param name="shape">The shape α, above 0.</param>
/// <param name="scale">The scale β, above 0.</param>
public sealed class Weibull(double shape, double scale) : Distribution
{
    private readonly double power = 1 / Demand.Positive(shape, "shape");
    private readonly double scale = Demand.Positive(scale, "scale");

    /// <inheritdoc/>
    public override double Quantile(double probability) =>
        scale * PortableMath.Pow(-PortableMath.LogOnePlus(-Demand.Probability(probability)), power);
}
