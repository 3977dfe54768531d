namespace Holdfast.Sdk;

/// <summary>The Poisson distribution: the number of events in a period, if they occur at a constant rate.</summary>
/// <param name="mean">The mean number, from 0 to 1e9.</param>
public sealed class Poisson(double mean) : Distribution
{
    // Up to this mean, adding the probabilities from 0 is the fastest way.
    private const double LargestSummedMean = 30;

    // Nearer to 1 than this, the rounding of that sum would matter.
    private const double LargestSummedProbability = 1 - 1e-9;

    private readonly double mean = Checked(mean);

    /// <inheritdoc/>
    public override bool IsDiscrete => true;

    /// <summary>Draws a count for a mean from 0 to 1e9, with no need for an instance.</summary>
    public static int Sample(double mean, ref RandomStream random) => (int)SampleAnyMean(Checked(mean), ref random);

    /// <summary>
    /// The smallest count whose cumulative probability reaches the given one, for a mean from 0 to 1e9. No count
    /// reaches 1 unless the mean is 0, so that gives <see cref="int.MaxValue"/>.
    /// </summary>
    public static int Quantile(double mean, double probability) =>
        Invert(Checked(mean), Require.Probability(probability));

    /// <inheritdoc/>
    public override double Quantile(double probability) =>
        probability == 1 && mean > 0 ? double.PositiveInfinity : Quantile(mean, probability);

    /// <inheritdoc/>
    public override double Sample(ref RandomStream random) => SampleAnyMean(mean, ref random);

    internal static double SampleAnyMean(double mean, ref RandomStream random) =>
        mean <= LargestSummedMean ? Invert(mean, random.NextOpenUniform()) : PoissonRejection.Sample(mean, ref random);

    private static double Checked(double mean) => Require.Moderate(Require.NotNegative(mean, "mean"), "mean");

    private static int Invert(double mean, double probability)
    {
        if (mean > LargestSummedMean || probability > LargestSummedProbability)
        {
            return Search(mean, probability);
        }

        var target = probability - Tails.Slack * Math.Min(probability, 1 - probability);
        var count = 0;
        var mass = PortableMath.Exp(-mean);
        for (var sum = mass; sum < target && mass > 0; sum += mass)
        {
            count++;
            mass *= mean / count;
        }

        return count;
    }

    private static int Search(double mean, double probability)
    {
        if (mean == 0 || probability == 0)
        {
            return 0;
        }

        if (probability == 1)
        {
            return int.MaxValue;
        }

        // A Gaussian corrected for skew is nearly always right, so the search has only to confirm it.
        var normal = StandardGaussian.Quantile(probability);
        var guess = mean + normal * Math.Sqrt(mean) + (normal * normal - 1) / 6 + 0.5;
        return (int)QuantileSearch.Discrete(probability, guess, count =>
        {
            var gamma = StandardGamma.TailsAt(count + 1, mean);
            return new Tails(gamma.Upper, gamma.Lower);
        });
    }
}
