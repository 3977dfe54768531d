using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Geometry;

/// <summary>Where the farms are and how large, laid out for searching. It never changes.</summary>
internal sealed class Landscape
{
    public Landscape(Population population, int types)
    {
        var projection = Projection.For(population);
        Places = new Point[population.Units.Length];
        Types = new byte[Places.Length];
        Sizes = new int[Places.Length];
        AnimalsOfType = new long[types];
        var byType = Enumerable.Range(0, types).Select(_ => new List<PlacedUnit>()).ToArray();
        for (var index = 0; index < Places.Length; index++)
        {
            var unit = population.Units[index];
            var (x, y) = projection.Project(unit.Latitude, unit.Longitude);
            Places[index] = new Point(x, y);
            Types[index] = checked((byte)unit.Type);
            Sizes[index] = unit.Size;
            AnimalsOfType[unit.Type] += unit.Size;
            byType[unit.Type].Add(new PlacedUnit(Places[index], index));
        }

        Trees = Array.ConvertAll(byType, units => new UnitTree([.. units]));
        Leaves = FindLeaves();
        AllTypes = [.. Enumerable.Range(0, types)];
    }

    public int Count => Places.Length;

    public Point[] Places { get; }

    public byte[] Types { get; }

    public int[] Sizes { get; }

    public long[] AnimalsOfType { get; }

    /// <summary>By production type.</summary>
    public UnitTree[] Trees { get; }

    /// <summary>The node of its type's tree that each unit is in.</summary>
    public int[] Leaves { get; }

    public int[] AllTypes { get; }

    /// <summary>The units of the types within the radius. The result is good until the room is used again.</summary>
    public Span<Neighbour> Within(Point centre, double radius, scoped ReadOnlySpan<int> types, Neighbours found)
    {
        found.Clear();
        foreach (var type in types)
        {
            found.AddWithin(Trees[type], centre, radius);
        }

        return found.Found;
    }

    private int[] FindLeaves()
    {
        var leaves = new int[Count];
        foreach (var tree in Trees)
        {
            for (var leaf = tree.FirstLeaf; leaf < tree.Nodes.Length; leaf++)
            {
                foreach (var unit in tree.UnitsOf(leaf))
                {
                    leaves[unit] = leaf;
                }
            }
        }

        return leaves;
    }
}
