namespace Holdfast.Sdk;

/// <summary>The Pareto distribution: a value exceeds x with probability (minimum / x)^shape.</summary>
/// <param name="shape">The shape θ, above 0.</param>
/// <param name="minimum">The least value, above 0.</param>
public sealed class Pareto(double shape, double minimum) : Distribution
{
    private readonly double power = -1 / Require.Positive(shape, "shape");
    private readonly double minimum = Require.Positive(minimum, "minimum");

    /// <inheritdoc/>
    public override double Quantile(double probability) =>
        minimum * PortableMath.Pow(1 - Require.Probability(probability), power);
}
