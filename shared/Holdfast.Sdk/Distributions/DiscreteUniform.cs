namespace Holdfast.Sdk;

/// <summary>The discrete uniform distribution: each whole number between two bounds is equally likely.</summary>
/// <param name="min">The least value.</param>
/// <param name="max">The greatest value, which is included.</param>
public sealed class DiscreteUniform(int min, int max) : Distribution
{
    // Two last places below 1. It keeps 0.07 of 100 values at 7, though their product rounds to just above that.
    private const double JustBelowOne = 1 - 1.0 / (1L << 52);

    private readonly Extent extent = Extent.Checked(min, max);

    /// <inheritdoc/>
    public override bool IsDiscrete => true;

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        var valuesNeeded = Math.Ceiling(Require.Probability(probability) * (extent.Width + 1) * JustBelowOne);
        return extent.Min + Math.Max(0, valuesNeeded - 1);
    }
}
