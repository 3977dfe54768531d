using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Control.Zones;

/// <summary>Where an outline's edge crosses a polygon's border.</summary>
/// <param name="Position">The polygon's side, plus the share of the way along it.</param>
internal readonly record struct Crossing(double Position, Point Place, int Edge, bool IsEntry);

/// <summary>
/// The regular polygon of 20 sides that stands for a circle. Corner 0 is due east, and they go anticlockwise.
/// </summary>
internal readonly record struct Icosagon(Point Centre, double Radius)
{
    public const int Sides = 20;

    /// <summary>A little more than a side's length over the radius.</summary>
    public const double SideToRadius = 0.32;

    private static readonly Point[] Corners = Directions(offset: 0);
    private static readonly Point[] Normals = Directions(offset: 0.5);
    private static readonly double ApothemToRadius = Normals[0].X;

    public Point Corner(int corner) => Centre + (Corners[corner % Sides] * Radius);

    /// <summary>
    /// Adds the edge's crossings, by Cyrus and Beck's clipping. Whether an end is inside depends on that end alone, so
    /// two edges always agree about the end that they share.
    /// </summary>
    /// <returns>Whether the whole edge is inside.</returns>
    public bool Clip(int number, Edge edge, List<Crossing> crossings)
    {
        var from = edge.From - Centre;
        var to = edge.To - Centre;
        var wellInside = 0.999 * ApothemToRadius * Radius;
        if (double.MaxNative(from.LengthSquared, to.LengthSquared) < wellInside * wellInside)
        {
            return true;
        }

        var entry = 0.0;
        var entrySide = -1;
        var exit = 1.0;
        var exitSide = -1;
        for (var side = 0; side < Sides; side++)
        {
            var fromBeyond = Normals[side].Dot(from) - (ApothemToRadius * Radius);
            var toBeyond = Normals[side].Dot(to) - (ApothemToRadius * Radius);
            if (fromBeyond > 0 && toBeyond > 0)
            {
                return false;
            }

            if (fromBeyond > 0 && fromBeyond / (fromBeyond - toBeyond) is var entering && entering >= entry)
            {
                entry = entering;
                entrySide = side;
            }

            if (toBeyond > 0 && fromBeyond / (fromBeyond - toBeyond) is var leaving && leaving <= exit)
            {
                exit = leaving;
                exitSide = side;
            }
        }

        var passesBy = entrySide >= 0 && exitSide >= 0 && entry >= exit;
        if (entrySide >= 0 && !passesBy)
        {
            crossings.Add(CrossingAt(entrySide, edge.From + ((edge.To - edge.From) * entry), number, isEntry: true));
        }

        if (exitSide >= 0 && !passesBy)
        {
            crossings.Add(CrossingAt(exitSide, edge.From + ((edge.To - edge.From) * exit), number, isEntry: false));
        }

        return entrySide < 0 && exitSide < 0;
    }

    private static Point[] Directions(double offset) =>
    [
        .. Enumerable.Range(0, Sides)
            .Select(step => (step + offset) * 2 * Math.PI / Sides)
            .Select(angle => new Point(PortableMath.Cos(angle), PortableMath.Sin(angle))),
    ];

    private Crossing CrossingAt(int side, Point place, int edge, bool isEntry)
    {
        var along = Corner(side + 1) - Corner(side);
        var share = Math.Clamp((place - Corner(side)).Dot(along) / along.LengthSquared, 0, 1 - 1e-12);
        return new Crossing(side + share, place, edge, isEntry);
    }
}
