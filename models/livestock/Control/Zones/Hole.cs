using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Control.Zones;

/// <summary>Country that a zone has closed around.</summary>
internal sealed class Hole(List<Point> corners)
{
    public Box Box { get; } = corners.Aggregate(Box.Empty, (box, corner) => box.With(corner));

    /// <summary>Reads the loop that an edge is on.</summary>
    /// <param name="smallestOuterArea">Any outer border encloses more than this, and a hole less than nothing.</param>
    /// <returns>Null if it is an outer border, or has more edges than the limit.</returns>
    public static Hole? TryRead(Outline outline, int first, int mostEdges, double smallestOuterArea)
    {
        var corners = new List<Point>();
        var area = 0.0;
        var edge = first;
        do
        {
            var (from, to, next, _) = outline[edge];
            corners.Add(from);
            area += (from - corners[0]).Cross(to - corners[0]) / 2;
            edge = next;
        }
        while (edge != first && corners.Count < mostEdges);

        return edge == first && area < smallestOuterArea ? new Hole(corners) : null;
    }

    /// <summary>Whether a line due east from the place crosses the border an odd number of times.</summary>
    public bool Contains(Point place)
    {
        var isInside = false;
        var from = corners[^1];
        foreach (var to in corners)
        {
            if ((from.Y > place.Y) != (to.Y > place.Y))
            {
                isInside ^= place.X < from.X + ((to.X - from.X) * (place.Y - from.Y) / (to.Y - from.Y));
            }

            from = to;
        }

        return isInside;
    }
}
