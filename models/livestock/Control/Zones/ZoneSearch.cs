using System.Numerics;
using System.Runtime.CompilerServices;
using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Control.Zones;

/// <summary>
/// Finds the units that one zone takes in as it grows. Most of a new circle lies within the old ones, so it remembers
/// what it has found, and passes over that. This is not saved: after a load, some units are just found again.
/// </summary>
internal sealed class ZoneSearch(Landscape landscape)
{
    /// <summary>By type and then by node. A leaf has a bit for each of its units.</summary>
    private readonly ulong[]?[] known = new ulong[landscape.Trees.Length][];
    private readonly List<int> found = [];

    /// <param name="hole">If there is one, only the units in it are taken.</param>
    /// <returns>A list that is good until the next search.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> FindNew(Point centre, double radius, Hole? hole)
    {
        found.Clear();
        var band = new Band(centre, 0, radius + Point.Tolerance);
        foreach (var type in landscape.AllTypes)
        {
            var tree = landscape.Trees[type];
            var masks = known[type] ??= new ulong[tree.Nodes.Length];
            for (var walk = new LeafWalk(tree); walk.Next(band) is > 0 and var leaf;)
            {
                AddFrom(tree, tree.Nodes[leaf], band, hole, ref masks[leaf]);
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddFrom(UnitTree tree, in TreeNode leaf, in Band band, Hole? hole, ref ulong inZone)
    {
        var isWhollyIn = BitOperations.PopCount(inZone) == leaf.End - leaf.Start;
        for (var mask = isWhollyIn ? 0 : tree.Select(leaf, band) & ~inZone; mask != 0; mask &= mask - 1)
        {
            var bit = BitOperations.TrailingZeroCount(mask);
            var unit = tree.Units[leaf.Start + bit];
            if (hole is null || hole.Contains(landscape.Places[unit]))
            {
                inZone |= 1UL << bit;
                found.Add(unit);
            }
        }
    }
}
