namespace Holdfast.Sdk;

/// <summary>The Bernoulli distribution: 1 with probability p, and otherwise 0.</summary>
/// <param name="p">The probability of success.</param>
public sealed class Bernoulli(double p) : Distribution
{
    private readonly double success = Require.Probability(p);

    /// <inheritdoc/>
    public override bool IsDiscrete => true;

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        Require.Probability(probability);
        return success < 1 && Tails.FromUpper(success).Reaches(probability, Tails.Slack) ? 0 : 1;
    }
}
