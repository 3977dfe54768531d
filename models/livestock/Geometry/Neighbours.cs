using System.Numerics;
using System.Runtime.CompilerServices;

namespace Holdfast.Livestock.Geometry;

internal readonly record struct Neighbour(int Unit, double DistanceSquared)
{
    public double Distance => Math.Sqrt(DistanceSquared);
}

/// <summary>Room for the result of a search, which one searcher uses again and again.</summary>
internal sealed class Neighbours
{
    private Neighbour[] items = new Neighbour[64];
    private int count;

    public Span<Neighbour> Found => items.AsSpan(0, count);

    public void Clear() => count = 0;

    /// <summary>Adds the units within the radius, tolerance included, always in the same order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddWithin(UnitTree tree, Point centre, double radius)
    {
        var band = new Band(centre, 0, radius + Point.Tolerance);
        var walk = new LeafWalk(tree);
        while (walk.Next(band) is > 0 and var node)
        {
            ref readonly var leaf = ref tree.Nodes[node];
            if (items.Length < count + leaf.End - leaf.Start)
            {
                Array.Resize(ref items, 2 * (count + leaf.End - leaf.Start));
            }

            for (var mask = tree.Select(leaf, band); mask != 0; mask &= mask - 1)
            {
                var slot = leaf.Start + BitOperations.TrailingZeroCount(mask);
                items[count++] = new Neighbour(tree.Units[slot], tree.DistanceSquared(slot, centre));
            }
        }
    }
}
