namespace Holdfast.Sdk;

/// <summary>The continuous uniform distribution between two bounds.</summary>
/// <param name="min">The least value.</param>
/// <param name="max">The greatest value, which may equal the least.</param>
public sealed class Uniform(double min, double max) : Distribution
{
    private readonly Extent extent = Extent.Checked(min, max);

    /// <inheritdoc/>
    public override double Quantile(double probability) => extent.At(Require.Probability(probability));
}
