namespace Holdfast.Sdk;

/// <summary>The beta distribution, stretched between two bounds.</summary>
/// <param name="alpha1">The shape that pulls values towards the maximum, above 0 and at most 1e9.</param>
/// <param name="alpha2">The shape that pulls values towards the minimum, above 0 and at most 1e9.</param>
/// <param name="min">The least value.</param>
/// <param name="max">The greatest value, which may equal the least.</param>
public sealed class Beta(double alpha1, double alpha2, double min, double max) : Distribution
{
    private readonly double alpha1 = Require.Moderate(Require.Positive(alpha1, "first shape"), "first shape");
    private readonly double alpha2 = Require.Moderate(Require.Positive(alpha2, "second shape"), "second shape");
    private readonly Extent extent = Extent.Checked(min, max);

    /// <inheritdoc/>
    public override double Quantile(double probability) =>
        extent.At(StandardBeta.Quantile(alpha1, alpha2, Require.Probability(probability)));

    /// <inheritdoc/>
    public override double Sample(ref RandomStream random) =>
        extent.At(StandardBeta.Sample(alpha1, alpha2, ref random));
}
