using System.Runtime.InteropServices;

namespace Holdfast.Livestock.Geometry;

/// <summary>Things that come and go, filed by the square that they stand in.</summary>
internal sealed class CellGrid<T>(double cellKm)
{
    // One more than a whole shift, so that cells on a diagonal do not share a hash code.
    private const long RowStride = (1L << 32) + 40_503;

    private readonly double cellKm = Math.Max(cellKm, Point.Tolerance);
    private readonly Dictionary<long, List<Entry>> cells = [];

    public void Add(Point place, T item) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(cells, KeyOf(place), out _) ??= []).Add(new Entry(place, item));

    public void Remove(Point place, T item)
    {
        var cell = cells[KeyOf(place)];
        var index = cell.Count - 1;
        while (!EqualityComparer<T>.Default.Equals(cell[index].Item, item))
        {
            index--;
        }

        cell[index] = cell[^1];
        cell.RemoveAt(cell.Count - 1);
    }

    /// <summary>They hold everything in the box and some things near it, in no fixed order.</summary>
    public Cells CellsIn(Box box) => new(this, box);

    private long Cell(double coordinate) => (long)Math.Floor(coordinate / cellKm);

    private long KeyOf(Point place) => (Cell(place.Y) * RowStride) + Cell(place.X);

    internal readonly record struct Entry(Point Place, T Item);

    internal ref struct Cells(CellGrid<T> grid, Box box)
    {
        private readonly long west = grid.Cell(box.West);
        private readonly long east = grid.Cell(box.East);
        private readonly long north = grid.Cell(box.North);
        private long row = grid.Cell(box.South);
        private long column = grid.Cell(box.West);

        public ReadOnlySpan<Entry> Current { get; private set; }

        public readonly Cells GetEnumerator() => this;

        public bool MoveNext()
        {
            for (; row <= north; (row, column) = (row + 1, west))
            {
                while (column <= east)
                {
                    if (grid.cells.TryGetValue((row * RowStride) + column++, out var entries))
                    {
                        Current = CollectionsMarshal.AsSpan(entries);
                        return true;
                    }
                }
            }

            return false;
        }
    }
}
