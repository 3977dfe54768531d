using System.Numerics;
using System.Runtime.CompilerServices;
using Holdfast.Livestock.Draws;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Spread;

/// <summary>
/// Finds who receives a contact: the unit whose distance from the source comes closest to a drawn one. It looks in a
/// thin band around that distance, which narrows with every find and is widened if there is none.
/// </summary>
internal sealed class RecipientSearch(Outbreak outbreak)
{
    /// <summary>
    /// Further than any two places on Earth, and small enough to square without losing the tolerance.
    /// </summary>
    private const double FarthestKm = 1e6;

    /// <summary>With these, about one search in fifteen has to be repeated in a wider band.</summary>
    private const double GuessAfterFailure = 1.3;
    private const double GuessAfterSuccess = 0.98;

    private readonly List<(int Unit, double Miss)> close = [];
    private readonly List<int> tied = [];

    /// <summary>By type and kind, the miss in km that is tried first. No result depends on it.</summary>
    private readonly double[] guesses = [.. Enumerable.Repeat(0.5, 2 * outbreak.Types.Length)];

    public int? Choose(int sender, ContactSpread rule, ref Chance chance)
    {
        FindTied(sender, rule.Recipient, rule.Kind, Math.Clamp(chance.Value(rule.DistanceKm), 0, FarthestKm));
        if (tied.Count < 2)
        {
            return tied.Count == 0 ? null : tied[0];
        }

        var sizes = outbreak.Landscape.Sizes;
        var animals = 0L;
        foreach (var unit in tied)
        {
            animals += sizes[unit];
        }

        var share = chance.Uniform() * animals;
        var runningTotal = 0L;
        foreach (var unit in tied)
        {
            runningTotal += sizes[unit];
            if (runningTotal >= share)
            {
                return unit;
            }
        }

        return null;
    }

    /// <summary>The units that tie for closest and that the zones allow, in order of index.</summary>
    public List<int> FindTied(int sender, int type, ContactKind kind, double distance)
    {
        ref var guess = ref guesses[(2 * type) + (int)kind];
        close.Clear();
        var leastMiss = Search(sender, type, kind, distance, guess);
        guess = Math.Clamp(guess * (leastMiss < guess ? GuessAfterSuccess : GuessAfterFailure), 1e-4, 100);
        for (var wider = 4 * guess; double.IsInfinity(leastMiss) && wider < 16 * FarthestKm; wider *= 4)
        {
            close.Clear();
            leastMiss = Search(sender, type, kind, distance, wider);
        }

        tied.Clear();
        foreach (var (unit, miss) in close)
        {
            if (miss <= leastMiss + Point.Tolerance && outbreak.Zones.AllowsMovement(sender, unit))
            {
                tied.Add(unit);
            }
        }

        tied.Sort();
        return tied;
    }

    /// <summary>A hair wider than the tolerance, so that rounding in the squares never decides a tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Band BandFor(Point origin, double distance, double miss)
    {
        var width = miss + (1.001 * Point.Tolerance);
        return new Band(origin, double.MaxNative(0, distance - width), distance + width);
    }

    /// <returns>The least miss if it is below the bound, or else infinity.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Search(int source, int type, ContactKind kind, double distance, double bound)
    {
        var tree = outbreak.Landscape.Trees[type];
        var status = outbreak.Status;
        var (eligibleInNode, barring) = status.Eligibility(type, kind);
        var band = BandFor(outbreak.Landscape.Places[source], distance, bound);
        var leastMiss = bound;
        var walk = new LeafWalk(tree, eligibleInNode);
        while (walk.Next(band) is > 0 and var node)
        {
            ref readonly var leaf = ref tree.Nodes[node];
            for (var mask = tree.Select(leaf, band); mask != 0; mask &= mask - 1)
            {
                var slot = leaf.Start + BitOperations.TrailingZeroCount(mask);
                var unit = tree.Units[slot];
                if (unit != source && !status.HasAny(unit, barring))
                {
                    var miss = Math.Abs(Math.Sqrt(tree.DistanceSquared(slot, band.Centre)) - distance);
                    close.Add((unit, miss));
                    leastMiss = double.MinNative(leastMiss, miss);
                    band = BandFor(band.Centre, distance, leastMiss);
                }
            }
        }

        return leastMiss < bound ? leastMiss : double.PositiveInfinity;
    }
}
