namespace Holdfast.Sdk;

/// <summary>A row of bins, each with a weight, in which a cumulative probability can be looked up.</summary>
internal sealed class WeightedBins
{
    private readonly double[] runningTotals;

    public WeightedBins(IEnumerable<double> weights)
    {
        runningTotals = [.. weights];
        for (var bin = 1; bin < runningTotals.Length; bin++)
        {
            runningTotals[bin] += runningTotals[bin - 1];
        }
    }

    public double Total => runningTotals[^1];

    /// <summary>The first bin with any weight that reaches the probability, and how much of it is needed.</summary>
    public (int Bin, double Share) Find(double probability)
    {
        var target = probability * Total;
        var slack = Tails.Slack * Math.Min(target, Total - target);
        var bin = FirstReaching(Math.Max(target - slack, double.Epsilon));
        var start = bin == 0 ? 0 : runningTotals[bin - 1];
        var end = runningTotals[bin];

        // The median of symmetric weights is the end or the middle of a bin, however their sums were rounded.
        if (target >= end - slack)
        {
            return (bin, 1);
        }

        return (bin, Math.Abs(target - (start + end) / 2) <= slack ? 0.5 : (target - start) / (end - start));
    }

    private int FirstReaching(double total)
    {
        var low = 0;
        var high = runningTotals.Length - 1;
        while (low < high)
        {
            var middle = low + (high - low) / 2;
            if (runningTotals[middle] >= total)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }
}
