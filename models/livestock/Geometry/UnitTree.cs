namespace Holdfast.Livestock.Geometry;

internal readonly record struct PlacedUnit(Point Place, int Unit);

/// <param name="Start">The first of the node's units in <see cref="UnitTree.Units"/>.</param>
/// <param name="End">One past its last.</param>
internal readonly record struct TreeNode(Box Box, int Start, int End);

/// <summary>
/// A k-d tree of the units of one production type. Node 1 is the root, and n has children 2n and 2n + 1.
/// </summary>
internal sealed class UnitTree
{
    public const int Root = 1;
    private const int MostUnitsInALeaf = 16;

    public UnitTree(PlacedUnit[] units)
    {
        Units = units;
        FirstLeaf = 1;
        while ((long)FirstLeaf * MostUnitsInALeaf < units.Length)
        {
            FirstLeaf *= 2;
        }

        Nodes = new TreeNode[2 * FirstLeaf];
        Build(Root, 0, units.Length);
    }

    public PlacedUnit[] Units { get; }

    public TreeNode[] Nodes { get; }

    public int FirstLeaf { get; }

    public ReadOnlySpan<PlacedUnit> UnitsOf(int node) => Units.AsSpan(Nodes[node].Start..Nodes[node].End);

    /// <summary>Adds the units within the radius, tolerance included, always in the same order.</summary>
    public void AddWithin(Point centre, double radius, Neighbours found) =>
        AddWithin(Root, centre, (radius + Point.Tolerance) * (radius + Point.Tolerance), found);

    /// <summary>
    /// Hoare's selection, written out because the order it leaves decides draws and must never change.
    /// </summary>
    private static void PutInPlace(Span<PlacedUnit> units, int middle, bool byX)
    {
        double Key(in PlacedUnit unit) => byX ? unit.Place.X : unit.Place.Y;

        var (first, last) = (0, units.Length - 1);
        while (first < last)
        {
            var pivot = Key(units[first + ((last - first) / 2)]);
            var (left, right) = (first, last);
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
                    (left, right) = (left + 1, right - 1);
                }
            }

            first = right < middle ? left : first;
            last = middle < left ? right : last;
        }
    }

    private void Build(int node, int start, int end)
    {
        var box = Box.Empty;
        foreach (var unit in Units.AsSpan(start..end))
        {
            box = box.With(unit.Place);
        }

        Nodes[node] = new TreeNode(box, start, end);
        if (node < FirstLeaf)
        {
            var half = (end - start) / 2;
            PutInPlace(Units.AsSpan(start..end), half, byX: box.East - box.West > box.North - box.South);
            Build(2 * node, start, start + half);
            Build((2 * node) + 1, start + half, end);
        }
    }

    private void AddWithin(int node, Point centre, double reachSquared, Neighbours found)
    {
        var box = Nodes[node].Box;
        if (box.NearestSquared(centre) > reachSquared)
        {
            return;
        }

        if (node < FirstLeaf && box.FarthestSquared(centre) > reachSquared)
        {
            AddWithin(2 * node, centre, reachSquared, found);
            AddWithin((2 * node) + 1, centre, reachSquared, found);
            return;
        }

        found.AddWithin(UnitsOf(node), centre, reachSquared);
    }
}
