using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Holdfast.Livestock.Geometry;

internal readonly record struct PlacedUnit(Point Place, int Unit);

/// <param name="Start">The first of the node's units in <see cref="UnitTree.Units"/>.</param>
/// <param name="End">One past its last.</param>
internal readonly record struct TreeNode(Box Box, int Start, int End);

/// <summary>No unit of a node's first child lies beyond this line, and none of its second before it.</summary>
internal readonly record struct Split(double At, bool IsByX);

/// <summary>
/// A k-d tree of the units of one production type. Node 1 is the root, and n has children 2n and 2n + 1. Leaves are
/// large, since vector instructions test several units in less time than it takes to choose a branch.
/// </summary>
internal sealed class UnitTree
{
    public const int Root = 1;

    /// <summary>One for each bit of a mask.</summary>
    private const int MostUnitsInALeaf = 64;

    /// <summary>With room for a vector to read past the last unit.</summary>
    private readonly double[] xs;
    private readonly double[] ys;

    /// <param name="units">They are put in another order.</param>
    public UnitTree(PlacedUnit[] units)
    {
        FirstLeaf = 1;
        while ((long)FirstLeaf * MostUnitsInALeaf < units.Length)
        {
            FirstLeaf *= 2;
        }

        Nodes = new TreeNode[2 * FirstLeaf];
        Splits = new Split[FirstLeaf];
        Build(units, Root, 0, units.Length);
        Units = new int[units.Length];
        xs = new double[units.Length + Vector256<double>.Count];
        ys = new double[xs.Length];
        for (var slot = 0; slot < units.Length; slot++)
        {
            ((xs[slot], ys[slot]), Units[slot]) = units[slot];
        }
    }

    /// <summary>By slot.</summary>
    public int[] Units { get; }

    public TreeNode[] Nodes { get; }

    public Split[] Splits { get; }

    public int FirstLeaf { get; }

    public ReadOnlySpan<int> UnitsOf(int node) => Units.AsSpan(Nodes[node].Start..Nodes[node].End);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceSquared(int slot, Point from) => (new Point(xs[slot], ys[slot]) - from).LengthSquared;

    /// <summary>A bit for each of a leaf's units that lies in the band. Bit 0 is the leaf's first slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Select(in TreeNode leaf, in Band band)
    {
        var x = Vector256.Create(band.Centre.X);
        var y = Vector256.Create(band.Centre.Y);
        var inner = Vector256.Create(band.InnerSquared);
        var outer = Vector256.Create(band.OuterSquared);
        var count = leaf.End - leaf.Start;
        var mask = 0UL;
        ref var firstX = ref xs[leaf.Start];
        ref var firstY = ref ys[leaf.Start];
        for (var slot = 0; slot < count; slot += Vector256<double>.Count)
        {
            var east = Vector256.LoadUnsafe(ref firstX, (nuint)slot) - x;
            var north = Vector256.LoadUnsafe(ref firstY, (nuint)slot) - y;
            var squared = (east * east) + (north * north);
            var isIn = Vector256.GreaterThanOrEqual(squared, inner) & Vector256.LessThanOrEqual(squared, outer);
            mask |= (ulong)isIn.ExtractMostSignificantBits() << slot;
        }

        return mask & (ulong.MaxValue >> (MostUnitsInALeaf - count));
    }

    /// <summary>
    /// Hoare's selection, written out because the order it leaves decides draws and must never change.
    /// </summary>
    private static void PutInPlace(Span<PlacedUnit> units, int middle, bool byX)
    {
        double Key(in PlacedUnit unit) => byX ? unit.Place.X : unit.Place.Y;

        var first = 0;
        var last = units.Length - 1;
        while (first < last)
        {
            var pivot = Key(units[first + ((last - first) / 2)]);
            var left = first;
            var right = last;
            while (left <= right)
            {
                while (Key(units[left]) < pivot)
                {
                    left++;
                }

                while (Key(units[right]) > pivot)
                {
                    right--;
                }

                if (left <= right)
                {
                    (units[left], units[right]) = (units[right], units[left]);
                    left = left + 1;
                    right = right - 1;
                }
            }

            first = right < middle ? left : first;
            last = middle < left ? right : last;
        }
    }

    private void Build(PlacedUnit[] units, int node, int start, int end)
    {
        var box = Box.Empty;
        foreach (var unit in units.AsSpan(start..end))
        {
            box = box.With(unit.Place);
        }

        Nodes[node] = new TreeNode(box, start, end);
        if (node < FirstLeaf)
        {
            var middle = start + ((end - start) / 2);
            var byX = box.East - box.West > box.North - box.South;
            PutInPlace(units.AsSpan(start..end), middle - start, byX);
            Splits[node] = new Split(byX ? units[middle].Place.X : units[middle].Place.Y, byX);
            Build(units, 2 * node, start, middle);
            Build(units, (2 * node) + 1, middle, end);
        }
    }
}
