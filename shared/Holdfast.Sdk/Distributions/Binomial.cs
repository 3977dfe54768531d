namespace Holdfast.Sdk;

/// <summary>
/// The binomial distribution: the number of successes in independent trials. Creating one builds a table, so create it
/// once and reuse it.
/// </summary>
public sealed class Binomial : Distribution
{
    private readonly CountTable table;

    /// <summary>The distribution for a number of trials, each of which succeeds with probability p.</summary>
    public Binomial(int trials, double p)
    {
        Require.NotNegative(trials, "number of trials");
        Require.Probability(p);
        table = new CountTable(
            min: p == 1 ? trials : 0,
            max: p == 0 ? 0 : trials,
            peak: (trials + 1.0) * p,
            ratioOfNext: count => (trials - count) * p / ((count + 1) * (1 - p)));
    }

    /// <inheritdoc/>
    public override bool IsDiscrete => true;

    /// <inheritdoc/>
    public override double Quantile(double probability) => table.Quantile(probability);
}
