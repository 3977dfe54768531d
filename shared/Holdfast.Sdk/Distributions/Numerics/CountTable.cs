namespace Holdfast.Sdk;

/// <summary>
/// The probabilities of a bounded count with one peak. They are built outwards from the peak until they vanish, so the
/// table spans at most some 50 standard deviations, and needs no factorials.
/// </summary>
internal sealed class CountTable
{
    // A double can ask for a far smaller lower tail than upper tail.
    private const double LeastLowerWeight = 1e-300;
    private const double LeastUpperWeight = 1e-20;

    private readonly int min;
    private readonly int max;
    private readonly int firstListed;
    private readonly WeightedBins bins;

    /// <param name="ratioOfNext">The probability of one more than a count, over that of the count.</param>
    public CountTable(int min, int max, double peak, Func<double, double> ratioOfNext)
    {
        this.min = min;
        this.max = max;

        var start = (int)Math.Clamp(peak, min, max);
        List<double> weights = [1];
        for (firstListed = start; firstListed > min && weights[^1] > LeastLowerWeight; firstListed--)
        {
            weights.Add(weights[^1] / ratioOfNext(firstListed - 1));
        }

        weights.Reverse();
        for (var count = start; count < max && weights[^1] > LeastUpperWeight; count++)
        {
            weights.Add(weights[^1] * ratioOfNext(count));
        }

        bins = new WeightedBins(weights);
    }

    public int Quantile(double probability) => Require.Probability(probability) switch
    {
        0 => min,
        1 => max,
        _ => firstListed + bins.Find(probability).Bin,
    };
}
