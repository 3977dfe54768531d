namespace Holdfast.Sdk;

/// <summary>
/// An empirical distribution given as a histogram. A bin is chosen in proportion to its weight, and the value is
/// uniform inside it.
/// </summary>
public sealed class Histogram : Distribution
{
    private readonly double[] edges;
    private readonly WeightedBins bins;

    /// <summary>The distribution with the given bins.</summary>
    /// <param name="edges">The edges of the bins, rising. There is one more than there are weights.</param>
    /// <param name="weights">The mass of each bin, not its density. They need not add up to 1.</param>
    public Histogram(IReadOnlyList<double> edges, IReadOnlyList<double> weights)
    {
        Require.That(weights.Count > 0, "A histogram needs at least one bin.");
        Require.That(edges.Count == weights.Count + 1, "A histogram needs one more edge than it has weights.");

        this.edges = [.. edges.Select(edge => Require.Number(edge, "edge of a bin"))];
        var isRising = edges.Zip(edges.Skip(1)).All(pair => pair.First < pair.Second);
        Require.That(isRising, "Each edge must be above the one before it.");

        bins = new WeightedBins(weights.Select(weight => Require.NotNegative(weight, "weight of a bin")));
        Require.That(bins.Total > 0, "At least one weight must be above 0.");
    }

    /// <inheritdoc/>
    public override double Quantile(double probability)
    {
        var (bin, share) = bins.Find(Require.Probability(probability));
        return new Extent(edges[bin], edges[bin + 1]).At(share);
    }
}
