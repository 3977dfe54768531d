namespace Holdfast.Sdk;

/// <summary>One trial, which gives 1 for a success and 0 for a failure.</summary>
/// <param name="p">The probability of success.</param>
public sealed class Bernoulli(double p) : Distribution
{
    private readonly double success = Demand.Probability(p);

    /// <inheritdoc/>
    public override bool IsDiscrete => true;

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        Demand.Probability(probability);
        return success < 1 && Tails.FromUpper(success).Reaches(probability, Tails.Slack) ? 0 : 1;
    }
}
