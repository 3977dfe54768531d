using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Spread;

/// <summary>Local spread from one production type to another, with the tables that a search of it needs.</summary>
internal sealed class KernelRule
{
    /// <summary>Keeps a bound above the kernel, whatever the rounding.</summary>
    private const double Margin = 1 + 1e-9;

    private readonly double[] bounds;

    /// <summary>The sum of the size terms before each slot of the recipients' tree. Null if each is 1.</summary>
    private readonly double[]? weightsBefore;

    private KernelRule(LocalSpread spread, double[] bounds, double[]? weightsBefore)
    {
        Spread = spread;
        this.bounds = bounds;
        this.weightsBefore = weightsBefore;
    }

    public LocalSpread Spread { get; }

    /// <summary>Rules that have the same kernel, or the same recipients, share their tables.</summary>
    public static KernelRule[] From(IReadOnlyList<LocalSpread> spreads, Landscape landscape)
    {
        var bounds = spreads.Select(spread => spread.Kernel).Distinct().ToDictionary(kernel => kernel, BoundsOf);
        var weights = spreads.Select(KeyOf).Distinct().ToDictionary(key => key, key => SumWeights(key, landscape));
        return [.. spreads.Select(spread => new KernelRule(spread, bounds[spread.Kernel], weights[KeyOf(spread)]))];

        static (int, double) KeyOf(LocalSpread spread) => (spread.Recipient, spread.RecipientSizeExponent);
    }

    public double SourceTerm(int animals) => Power(animals, Spread.SourceSizeExponent);

    public double RecipientTerm(int animals) => Power(animals, Spread.RecipientSizeExponent);

    /// <summary>No less than the kernel at this distance, or at any greater one.</summary>
    public double BoundAt(double squaredKm) => bounds[DistanceBins.Of(squaredKm)];

    /// <summary>The sum of the recipients' size terms over some slots of their tree.</summary>
    public double WeightOf(int start, int end) =>
        weightsBefore is null ? end - start : weightsBefore[end] - weightsBefore[start];

    /// <summary>The slot in which the sum of the size terms from the node's first passes a value.</summary>
    public int FindSlot(in TreeNode node, double weight)
    {
        if (weightsBefore is null)
        {
            return Math.Min(node.Start + (int)weight, node.End - 1);
        }

        var wanted = weightsBefore[node.Start] + weight;
        var found = Array.BinarySearch(weightsBefore, node.Start, node.End - node.Start, wanted);
        return found >= 0 ? found : ~found - 1;
    }

    private static double Power(int animals, double exponent) =>
        exponent == 0 ? 1 : PortableMath.Pow(animals, exponent);

    private static double[] BoundsOf(Kernel kernel) =>
        [.. Enumerable.Range(0, DistanceBins.Count).Select(bin => Margin * kernel.MostFrom(DistanceBins.InnerKm(bin)))];

    private static double[]? SumWeights((int Type, double Exponent) recipients, Landscape landscape)
    {
        if (recipients.Exponent == 0)
        {
            return null;
        }

        var units = landscape.Trees[recipients.Type].Units;
        var sums = new double[units.Length + 1];
        for (var slot = 0; slot < units.Length; slot++)
        {
            sums[slot + 1] = sums[slot] + Power(landscape.Sizes[units[slot]], recipients.Exponent);
        }

        return sums;
    }
}
