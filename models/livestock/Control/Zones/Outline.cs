using System.Runtime.InteropServices;
using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Control.Zones;

/// <summary>A piece of an outline, with the inside on its left.</summary>
/// <param name="Focus">The focus whose polygon it came from, or -1 once it has been removed.</param>
internal record struct Edge(Point From, Point To, int Next, int Focus)
{
    public readonly double DistanceSquared(Point place)
    {
        var along = To - From;
        var away = place - From;
        var ahead = away.Dot(along);
        var length = along.LengthSquared;
        return (ahead <= 0 ? away : ahead >= length ? place - To : away - (along * (ahead / length))).LengthSquared;
    }
}

/// <summary>The border of a zone, as closed loops of edges, with a running area and length.</summary>
/// <param name="radius">The zone's radius, which is longer than any edge.</param>
internal sealed class Outline(double radius)
{
    private const int Removed = -1;

    private readonly List<Edge> edges = [];
    private readonly List<int> free = [];
    private readonly CellGrid<int> byStart = new(2 * radius);
    private double area;
    private double length;

    public double Area => area;

    public double Length => length;

    public Edge this[int edge] => edges[edge];

    public bool Holds(int edge) => edges[edge].Focus != Removed;

    /// <summary>The edges that start in the box, in an order that a save and load does not change.</summary>
    public void Gather(Box box, List<int> found)
    {
        found.Clear();
        foreach (var cell in byStart.CellsIn(box))
        {
            foreach (var (start, edge) in cell)
            {
                if (box.NearestSquared(start) == 0)
                {
                    found.Add(edge);
                }
            }
        }

        found.Sort();
    }

    /// <summary>The edges that come within the distance, in the same order.</summary>
    public void Gather(Point place, double distance, List<int> found)
    {
        var reach = distance + (radius * Icosagon.SideToRadius);
        found.Clear();
        foreach (var cell in byStart.CellsIn(Box.Around(place, reach)))
        {
            foreach (var (start, edge) in cell)
            {
                var mayBeNear = (start - place).LengthSquared <= reach * reach;
                if (mayBeNear && edges[edge].DistanceSquared(place) <= distance * distance)
                {
                    found.Add(edge);
                }
            }
        }

        found.Sort();
    }

    /// <summary>A focus of the area that holds the place, if any does. It reads every edge.</summary>
    public int? FocusAround(Point place)
    {
        var nearestEast = double.PositiveInfinity;
        int? around = null;
        foreach (var (from, to, _, focus) in edges)
        {
            if (focus == Removed || (from.Y > place.Y) == (to.Y > place.Y))
            {
                continue;
            }

            var east = from.X + ((to.X - from.X) * (place.Y - from.Y) / (to.Y - from.Y));
            if (east > place.X && east < nearestEast)
            {
                // An edge that runs north has the inside to its west.
                nearestEast = east;
                around = to.Y > from.Y ? focus : null;
            }
        }

        return around;
    }

    public int Add(Edge edge)
    {
        if (free.Count == 0)
        {
            free.Add(edges.Count);
            edges.Add(default);
        }

        var number = free[^1];
        free.RemoveAt(free.Count - 1);
        Enter(number, edge);
        return number;
    }

    /// <summary>Changes an edge and keeps its number, so that the one before still leads to it.</summary>
    public void Replace(int number, Edge edge)
    {
        Withdraw(number);
        Enter(number, edge);
    }

    public void Link(int number, int next) => CollectionsMarshal.AsSpan(edges)[number].Next = next;

    public void Remove(int number)
    {
        Withdraw(number);
        edges[number] = new Edge(default, default, 0, Removed);
        free.Add(number);
    }

    public void RemoveLoop(int first)
    {
        for (var edge = first; Holds(edge);)
        {
            var next = edges[edge].Next;
            Remove(edge);
            edge = next;
        }
    }

    public void SaveOrLoad(StateArchive state)
    {
        state.Keep(edges);
        state.Keep(free);
        state.Keep(ref area);
        state.Keep(ref length);
        for (var edge = 0; state.IsLoading && edge < edges.Count; edge++)
        {
            if (Holds(edge))
            {
                byStart.Add(edges[edge].From, edge);
            }
        }
    }

    private void Enter(int number, Edge edge)
    {
        edges[number] = edge;
        byStart.Add(edge.From, number);
        Measure(edge, 1);
    }

    private void Withdraw(int number)
    {
        byStart.Remove(edges[number].From, number);
        Measure(edges[number], -1);
    }

    private void Measure(Edge edge, int sign)
    {
        area += sign * edge.From.Cross(edge.To - edge.From) / 2;
        length += sign * (edge.To - edge.From).Length;
    }
}
