using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Forecasts;

/// <summary>The distances of one kind of contact, in the two forms that a survey of links needs.</summary>
internal sealed class ContactDistances
{
    private const int SampleSize = 64;
    private const int Strata = 1024;
    private const int HalvingsOfTheTail = 30;

    /// <summary>
    /// Quarantine and culls take farms out of the choice, so a contact may go to one that fits less well.
    /// </summary>
    private const double Spill = 0.002;
    private const int BinsOfSpill = 3;

    private readonly double[] shareInBin = new double[DistanceBins.Count];

    public ContactDistances(Distribution km)
    {
        double At(double probability) => Math.Clamp(km.Quantile(probability), 0, Input.Limits.LongestKm);
        void Add(double probability, double share)
        {
            var distance = At(probability);
            shareInBin[DistanceBins.Of(distance * distance)] += share;
        }

        Sample = [.. Enumerable.Range(0, SampleSize).Select(stratum => At((stratum + 0.5) / SampleSize))];
        for (var stratum = 0; stratum < Strata - 1; stratum++)
        {
            Add((stratum + 0.5) / Strata, 1.0 / Strata);
        }

        // A rare long jump must be unlikely, and not impossible.
        for (double halving = 0, left = 1.0 / Strata; halving < HalvingsOfTheTail; halving++, left /= 2)
        {
            Add(1 - (0.75 * left), left / 2);
        }
    }

    /// <summary>Evenly spaced quantiles.</summary>
    public double[] Sample { get; }

    /// <summary>How many of a tree's units are in each bin of distance from a place.</summary>
    public static int[] CountByBin(UnitTree tree, Point origin)
    {
        var counts = new int[DistanceBins.Count];
        Count(UnitTree.Root);
        return counts;

        void Count(int number)
        {
            var (box, start, end) = tree.Nodes[number];
            var bin = DistanceBins.Of(box.NearestSquared(origin));
            if (bin == DistanceBins.Of(box.FarthestSquared(origin)))
            {
                counts[bin] += end - start;
            }
            else if (number < tree.FirstLeaf)
            {
                Count(2 * number);
                Count((2 * number) + 1);
            }
            else
            {
                for (var slot = start; slot < end; slot++)
                {
                    counts[DistanceBins.Of(tree.DistanceSquared(slot, origin))]++;
                }
            }
        }
    }

    /// <summary>
    /// The share of the contacts that goes to one farm in each bin. A bin with none gives to the nearest.
    /// </summary>
    public double[] ShareOfAFarm(int[] counts)
    {
        var shares = new double[counts.Length];
        var filled = Enumerable.Range(0, counts.Length).Where(bin => counts[bin] > 0).ToList();
        for (int bin = 0, nearest = 0; bin < counts.Length && filled.Count > 0; bin++)
        {
            while (nearest + 1 < filled.Count && Miss(filled[nearest + 1], bin) <= Miss(filled[nearest], bin))
            {
                nearest++;
            }

            var last = Math.Min(filled.Count - 1, nearest + BinsOfSpill);
            for (var other = Math.Max(0, nearest - BinsOfSpill); other <= last && shareInBin[bin] > 0; other++)
            {
                shares[filled[other]] += shareInBin[bin] * (other == nearest ? 1 : Spill) / counts[filled[other]];
            }
        }

        return shares;
    }

    private static double Miss(int bin, int wanted) =>
        Math.Abs(DistanceBins.InnerKm(bin) - DistanceBins.InnerKm(wanted));
}
