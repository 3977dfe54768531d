using System.Runtime.InteropServices;

namespace Holdfast.Livestock.Geometry;

/// <summary>Things that come and go, filed by the square that they stand in.</summary>
internal sealed class CellGrid<T>(double cellKm)
{
    // One more than a whole shift, so that cells on a diagonal do not share a hash code.
    private const long RowStride = (1L << 32) + 40_503;

    private readonly double cellKm = Math.Max(cellKm, Point.Tolerance);
    private readonly Dictionary<long, List<T>> cells = [];

    public void Add(Point place, T item) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(cells, KeyOf(place), out _) ??= []).Add(item);

    public void Remove(Point place, T item) => cells[KeyOf(place)].Remove(item);

    /// <summary>Fills the list with everything in the box and some things near it, in no fixed order.</summary>
    public void Gather(Box box, List<T> found)
    {
        found.Clear();
        for (var row = Cell(box.South); row <= Cell(box.North); row++)
        {
            for (var column = Cell(box.West); column <= Cell(box.East); column++)
            {
                if (cells.TryGetValue((row * RowStride) + column, out var items))
                {
                    found.AddRange(items);
                }
            }
        }
    }

    private long Cell(double coordinate) => (long)Math.Floor(coordinate / cellKm);

    private long KeyOf(Point place) => (Cell(place.Y) * RowStride) + Cell(place.X);
}
