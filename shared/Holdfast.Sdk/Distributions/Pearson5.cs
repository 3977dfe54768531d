namespace Holdfast.Sdk;

/// <summary>The inverse gamma distribution: the scale, divided by a gamma value whose own scale is 1.</summary>
/// <param name="shape">The shape α, above 0 and at most 1e9.</param>
/// <param name="scale">The scale β, above 0.</param>
public sealed class Pearson5(double shape, double scale) : Distribution
{
    private readonly double shape = Require.Moderate(Require.Positive(shape, "shape"), "shape");
    private readonly double scale = Require.Positive(scale, "scale");

    /// <inheritdoc/>
    public override double Quantile(double probability) =>
        scale * QuantileSearch.Continuous(Require.Probability(probability), double.PositiveInfinity, TailsAt);

    /// <inheritdoc/>
    public override double Sample(ref RandomStream random) => scale / StandardGamma.Sample(shape, ref random);

    private Tails TailsAt(double x)
    {
        var gamma = StandardGamma.TailsAt(shape, Math.Min(1 / x, double.MaxValue));
        return new Tails(gamma.Upper, gamma.Lower);
    }
}
