using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Control.Zones;

/// <summary>How one new polygon meets an outline, and the surgery that makes the outline go round both.</summary>
internal sealed class Overlap(Outline outline)
{
    private readonly List<int> covered = [];
    private Icosagon polygon;

    /// <summary>Anticlockwise round the polygon, starting with an entry.</summary>
    public List<Crossing> Crossings { get; } = [];

    /// <returns>False if the polygon touches the outline so exactly that rounding has confused the crossings.</returns>
    public bool TryFind(Icosagon added, List<int> nearEdges)
    {
        polygon = added;
        Crossings.Clear();
        covered.Clear();
        foreach (var edge in nearEdges)
        {
            if (polygon.Clip(edge, outline[edge], Crossings))
            {
                covered.Add(edge);
            }
        }

        Crossings.Sort((a, b) => a.Position.CompareTo(b.Position));
        for (var index = 0; index < Crossings.Count; index++)
        {
            var crossing = Crossings[index];
            var next = Crossings[(index + 1) % Crossings.Count];
            if (crossing.IsEntry == next.IsEntry || Math.Abs(crossing.Position - next.Position) < 1e-10)
            {
                return false;
            }
        }

        if (Crossings is [{ IsEntry: false } exit, ..])
        {
            Crossings.RemoveAt(0);
            Crossings.Add(exit);
        }

        return true;
    }

    /// <summary>Into how many separate pieces the zone's part of the polygon falls. Asked before the splice.</summary>
    public int CountPieces()
    {
        var pieces = 0;
        var isWalked = new bool[Crossings.Count];
        for (var first = 0; first < Crossings.Count; first += 2)
        {
            pieces += isWalked[first] ? 0 : 1;

            // A piece is bounded by the outline from an entry to its exit, then by the polygon to the next entry.
            for (var entry = first; !isWalked[entry]; entry = (ExitAfter(entry) + 1) % Crossings.Count)
            {
                isWalked[entry] = true;
            }
        }

        return pieces;
    }

    /// <summary>Where the outline enters the polygon, it now follows the polygon's border to the next exit.</summary>
    /// <returns>The first edge of each such arc.</returns>
    public List<int> Splice(int focus)
    {
        covered.ForEach(outline.Remove);

        // The far parts first: an edge that both enters and leaves is about to be cut short.
        var farParts = new List<int>();
        for (var exit = 1; exit < Crossings.Count; exit += 2)
        {
            farParts.Add(KeepFarPart(Crossings[exit]));
        }

        var arcs = new List<int>();
        for (var entry = 0; entry < Crossings.Count; entry += 2)
        {
            var (_, place, edge, _) = Crossings[entry];
            arcs.Add(AddArc(Crossings[entry], Crossings[entry + 1], farParts[entry / 2], focus));
            outline.Replace(edge, outline[edge] with { To = place, Next = arcs[^1] });
        }

        return arcs;
    }

    /// <summary>Adds the whole polygon as a loop of its own.</summary>
    public void AddWhole(int focus)
    {
        var last = outline.Add(new Edge(polygon.Corner(Icosagon.Sides - 1), polygon.Corner(0), 0, focus));
        var next = last;
        for (var side = Icosagon.Sides - 2; side >= 0; side--)
        {
            next = outline.Add(new Edge(polygon.Corner(side), polygon.Corner(side + 1), next, focus));
        }

        outline.Link(last, next);
    }

    private int ExitAfter(int entry)
    {
        for (var edge = Crossings[entry].Edge; ; edge = outline[edge].Next)
        {
            for (var exit = 1; exit < Crossings.Count; exit += 2)
            {
                if (Crossings[exit].Edge == edge)
                {
                    return exit;
                }
            }
        }
    }

    private int KeepFarPart(Crossing exit)
    {
        var farPart = outline[exit.Edge] with { From = exit.Place };
        if (Crossings.Exists(other => other.IsEntry && other.Edge == exit.Edge))
        {
            return outline.Add(farPart);
        }

        outline.Replace(exit.Edge, farPart);
        return exit.Edge;
    }

    /// <summary>Built backwards, so that each edge knows the one after it.</summary>
    private int AddArc(Crossing entry, Crossing exit, int next, int focus)
    {
        var lastCorner = (int)exit.Position + (exit.Position < entry.Position ? Icosagon.Sides : 0);
        Point to = exit.Place;
        for (var corner = lastCorner; corner > (int)entry.Position; corner--)
        {
            next = outline.Add(new Edge(polygon.Corner(corner), to, next, focus));
            to = polygon.Corner(corner);
        }

        return outline.Add(new Edge(entry.Place, to, next, focus));
    }
}
