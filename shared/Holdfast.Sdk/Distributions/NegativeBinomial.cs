namespace Holdfast.Sdk;

/// <summary>The negative binomial distribution: the number of failures before a given number of successes.</summary>
public sealed class NegativeBinomial : Distribution
{
    private readonly double successes;
    private readonly double success;

    /// <summary>The distribution for trials that each succeed with probability p.</summary>
    /// <param name="successes">How many successes end the count, from 0 to 1e9. It need not be whole.</param>
    /// <param name="p">The probability of success, from 1e-9 to 1. The mean count may not exceed 1e9.</param>
    public NegativeBinomial(double successes, double p)
    {
        const string Name = "number of successes";
        Require.NotNegative(successes, Name);
        this.successes = successes == 0 ? 0 : Require.Moderate(Require.Positive(successes, Name), Name);
        success = Require.Probability(p);
        Require.That(p >= 1e-9, "The probability of success must be at least 1e-9.");
        Require.Moderate(Mean, "mean number of failures");
    }

    /// <inheritdoc/>
    public override bool IsDiscrete => true;

    private double OddsOfFailure => (1 - success) / success;

    private double Mean => successes * OddsOfFailure;

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        if (Require.Probability(probability) == 0 || Mean == 0)
        {
            return 0;
        }

        if (probability == 1)
        {
            return double.PositiveInfinity;
        }

        var guess = Mean + StandardGaussian.Quantile(probability) * Math.Sqrt(Mean / success);
        return QuantileSearch.Discrete(probability, guess, TailsAt);
    }

    /// <inheritdoc/>
    public override double Sample(ref RandomStream random) =>
        Mean == 0 ? 0 : Poisson.SampleAnyMean(OddsOfFailure * StandardGamma.Sample(successes, ref random), ref random);

    private Tails TailsAt(double failures) => StandardBeta.TailsAt(successes, failures + 1, success);
}
