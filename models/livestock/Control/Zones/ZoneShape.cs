using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Control.Zones;

/// <summary>
/// One zone's shape: the union of a polygon for each focus, with its holes filled. Only the outline is kept, so a new
/// focus costs what the outline near it costs, and one deep inside costs almost nothing.
/// </summary>
internal sealed class ZoneShape
{
    private const int MostAttempts = 30;
    private const double NudgeToRadius = 1e-7;

    /// <summary>Anything smaller would be lost in the rounding of a coordinate far from the origin.</summary>
    private const double SmallestNudgeKm = 1e-8;
    private const double SmallestRadiusKm = 0.001;

    private readonly double radius;
    private readonly Outline outline;
    private readonly Overlap overlap;
    private readonly List<int> nearEdges = [];
    private int areaCount;

    public ZoneShape(double radiusKm)
    {
        radius = Math.Max(radiusKm, SmallestRadiusKm);
        outline = new Outline(radius);
        overlap = new Overlap(outline);
    }

    public Areas Areas { get; } = new();

    public double Area => outline.Area;

    public double Perimeter => outline.Length;

    public int AreaCount => areaCount;

    /// <param name="covering">An earlier focus whose circle or filled hole holds the place, if any does.</param>
    /// <param name="filled">Receives the holes that this focus closes.</param>
    /// <returns>False if the whole circle was inside the shape already.</returns>
    public bool Add(Point place, int? covering, List<Hole> filled)
    {
        var focus = Areas.AddFocus();

        // Wide enough for the greatest nudge, and for the units that the tolerance takes in.
        outline.Gather(place, (radius * 1.001) + (2 * Point.Tolerance), nearEdges);
        FindOverlap(place, focus);
        if (overlap.Crossings.Count > 0)
        {
            Merge(focus, filled);
            return true;
        }

        // The tolerance can take in a unit so far from a very small circle that their polygons do not meet.
        if (covering is not null && radius < 2 * Point.Tolerance)
        {
            covering = outline.FocusAround(place);
        }

        // All the polygons are the same size, so with no crossing this one is wholly inside or wholly apart.
        if (covering is { } other)
        {
            Areas.Join(focus, other);
            return nearEdges.Count > 0;
        }

        overlap.AddWhole(focus);
        areaCount++;
        return true;
    }

    public void SaveOrLoad(StateArchive state)
    {
        outline.SaveOrLoad(state);
        Areas.SaveOrLoad(state);
        state.Keep(ref areaCount);
    }

    /// <summary>
    /// Farms on a grid or at one address make corners meet exactly, so each polygon is moved by millimetres.
    /// </summary>
    private void FindOverlap(Point place, int focus)
    {
        var random = RandomKey.Of(0, focus).Stream();
        for (var attempt = 1; attempt <= MostAttempts; attempt++)
        {
            var width = Math.Max(radius * NudgeToRadius, SmallestNudgeKm) * attempt * attempt;
            var nudge = new Point(random.NextUniform() - 0.5, random.NextUniform() - 0.5) * width;
            if (overlap.TryFind(new Icosagon(place + nudge, radius), nearEdges))
            {
                return;
            }
        }

        throw new InvalidOperationException($"A circle of {radius} km cannot be joined to its zone.");
    }

    private void Merge(int focus, List<Hole> filled)
    {
        var areasMet = 0;
        foreach (var crossing in overlap.Crossings)
        {
            areasMet += Areas.Join(focus, outline[crossing.Edge].Focus) ? 1 : 0;
        }

        areaCount += 1 - areasMet;

        // Each time that the polygon meets an area again in a separate piece, it closes a hole.
        var holesLeft = overlap.CountPieces() - areasMet;
        var arcs = overlap.Splice(focus);

        // The outer border may be very long, so all the arcs are followed a short way before any is followed further.
        for (var mostEdges = 32; holesLeft > 0; mostEdges = checked(mostEdges * 4))
        {
            foreach (var arc in arcs)
            {
                var mayBeHole = holesLeft > 0 && outline.Holds(arc);
                if (mayBeHole && Hole.TryRead(outline, arc, mostEdges, radius * radius) is { } hole)
                {
                    outline.RemoveLoop(arc);
                    AbsorbIslands(hole, focus);
                    filled.Add(hole);
                    holesLeft--;
                }
            }
        }
    }

    private void AbsorbIslands(Hole hole, int focus)
    {
        outline.Gather(hole.Box, nearEdges);
        foreach (var edge in nearEdges)
        {
            var isOfAnotherArea = outline.Holds(edge) && Areas.Of(outline[edge].Focus) != Areas.Of(focus);
            if (isOfAnotherArea && hole.Contains(outline[edge].From))
            {
                Areas.Join(focus, outline[edge].Focus);
                outline.RemoveLoop(edge);
                areaCount--;
            }
        }
    }
}
