namespace Holdfast.Sdk;

/// <summary>A constant, for use where a distribution is expected.</summary>
/// <param name="value">The value.</param>
public sealed class FixedValue(double value) : Distribution
{
    /// <summary>The value.</summary>
    public double Value { get; } = Require.Number(value, "value");

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        Require.Probability(probability);
        return Value;
    }
}
