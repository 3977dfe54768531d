using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using Place = Holdfast.Livestock.Geometry.Point;

namespace Holdfast.Livestock.Tests.Oracles;

/// <summary>A zone worked out from all its foci at once by NetTopologySuite.</summary>
internal sealed class ReferenceZone
{
    private readonly List<Place> foci;
    private readonly double radius;
    private readonly List<Polygon> areas;

    public ReferenceZone(List<Place> foci, double radius)
    {
        this.foci = foci;
        this.radius = radius;
        var union = OverlayNGRobust.Union(foci.Select(PolygonAround));
        var filled = Enumerable.Range(0, union.NumGeometries)
            .Select(piece => new Polygon(((Polygon)union.GetGeometryN(piece)).Shell))
            .ToList();
        areas = filled.FindAll(piece => !filled.Exists(other => other.Area > piece.Area && other.Contains(piece)));
    }

    public double Area => areas.Sum(area => area.Area);

    public double Perimeter => areas.Sum(area => area.Length);

    public int AreaCount => areas.Count;

    public bool Holds(Place place) =>
        foci.Exists(focus => (focus - place).Length <= radius + 0.01) || AreaOf(place) >= 0;

    /// <summary>The number of the area that the place is in, or -1.</summary>
    public int AreaOf(Place place) => areas.FindIndex(area => area.Contains(new Point(place.X, place.Y)));

    private Polygon PolygonAround(Place centre) => new(new LinearRing(
    [
        .. Enumerable.Range(0, 21)
            .Select(corner => Math.SinCos(corner % 20 * Math.PI / 10))
            .Select(way => new Coordinate(centre.X + (radius * way.Cos), centre.Y + (radius * way.Sin))),
    ]));
}
