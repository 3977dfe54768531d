namespace Holdfast.Sdk;

/// <summary>The gamma distribution, whose mean is shape · scale.</summary>
/// <param name="shape">The shape α, above 0 and at most 1e9.</param>
/// <param name="scale">The scale β, above 0.</param>
public sealed class Gamma(double shape, double scale) : Distribution
{
    private readonly double shape = Require.Moderate(Require.Positive(shape, "shape"), "shape");
    private readonly double scale = Require.Positive(scale, "scale");

    /// <inheritdoc/>
    public override double Quantile(double probability) =>
        scale * QuantileSearch.Continuous(Require.Probability(probability), double.PositiveInfinity, TailsAt);

    /// <inheritdoc/>
    public override double Sample(ref RandomStream random) => scale * StandardGamma.Sample(shape, ref random);

    private Tails TailsAt(double x) => StandardGamma.TailsAt(shape, x);
}
