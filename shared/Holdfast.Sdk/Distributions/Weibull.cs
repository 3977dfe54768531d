namespace Holdfast.Sdk;

/// <summary>The Weibull distribution: a value exceeds x with probability exp(-(x / scale)^shape).</summary>
/// <param name="shape">The shape α, above 0.</param>
/// <param name="scale">The scale β, above 0.</param>
public sealed class Weibull(double shape, double scale) : Distribution
{
    private readonly double power = 1 / Require.Positive(shape, "shape");
    private readonly double scale = Require.Positive(scale, "scale");

    /// <inheritdoc/>
    public override double Quantile(double probability) =>
        scale * PortableMath.Pow(-PortableMath.LogOnePlus(-Require.Probability(probability)), power);
}
