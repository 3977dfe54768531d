namespace Holdfast.Livestock.Geometry;

internal readonly record struct Neighbour(int Unit, double DistanceSquared)
{
    public double Distance => Math.Sqrt(DistanceSquared);
}

/// <summary>Room for the result of a search, which one searcher uses again and again.</summary>
internal sealed class Neighbours
{
    private Neighbour[] items = new Neighbour[64];
    private int count;

    public Span<Neighbour> Found => items.AsSpan(0, count);

    public void Clear() => count = 0;

    public void AddWithin(ReadOnlySpan<PlacedUnit> units, Point centre, double reachSquared)
    {
        if (items.Length < count + units.Length)
        {
            Array.Resize(ref items, 2 * (count + units.Length));
        }

        // Each is written and then kept or not, since a branch here would go either way at random.
        var room = items.AsSpan(count);
        var kept = 0;
        foreach (ref readonly var placed in units)
        {
            var squared = (placed.Place - centre).LengthSquared;
            room[kept] = new Neighbour(placed.Unit, squared);
            kept += squared <= reachSquared ? 1 : 0;
        }

        count += kept;
    }
}
