using Holdfast.Livestock.Geometry;

namespace Holdfast.Livestock.Control.Vaccination;

/// <param name="number">Rings are numbered from 1 as they become live.</param>
/// <param name="emptied">Where it reports that it is nobody's home.</param>
internal sealed class Ring(long number, int centre, Point place, RingShape shape, List<Ring> emptied)
{
    public long Number => number;

    public int Centre => centre;

    public Point Place => place;

    public RingShape Shape => shape;

    /// <summary>How many waiting units have it as their home.</summary>
    public int HomeCount { get; set; }

    /// <summary>Those units, and some that have since left or found a nearer ring.</summary>
    public List<WaitingUnit> Members { get; } = [];

    public bool IsDropped { get; set; }

    public void Release()
    {
        if (--HomeCount == 0)
        {
            emptied.Add(this);
        }
    }
}

/// <summary>The rings that can be a waiting unit's home, and can punch holes in each other.</summary>
internal sealed class LiveRings(Landscape landscape, RingShape[] shapes)
{
    private readonly double reach = shapes.Max(shape => shape.Reach) + Point.Tolerance;
    private readonly CellGrid<Ring> grid = new(shapes.Max(shape => shape.Reach));
    private readonly Dictionary<int, Ring> byCentre = [];
    private readonly List<Ring> perhapsHomeless = [];

    /// <summary>In order of number. Dropped rings stay here until they are half of it.</summary>
    private readonly List<Ring> numbered = [];
    private long lastNumber;

    public Ring? Around(int centre) => byCentre.GetValueOrDefault(centre);

    public Ring Add(int centre) => Add(centre, ++lastNumber);

    /// <summary>Each ring once, in a circle that starts after the given number.</summary>
    public IEnumerable<Ring> InTurnAfter(long number)
    {
        var first = 0;
        var end = numbered.Count;
        while (first < end)
        {
            var middle = (first + end) / 2;
            (first, end) = numbered[middle].Number > number ? (first, middle) : (middle + 1, end);
        }

        for (var visited = 0; visited < numbered.Count; visited++)
        {
            if (numbered[(first + visited) % numbered.Count] is { IsDropped: false } ring)
            {
                yield return ring;
            }
        }
    }

    public void CompareAllWith(WaitingUnit unit)
    {
        var place = landscape.Places[unit.Unit];
        foreach (var cell in grid.CellsIn(Box.Around(place, reach)))
        {
            foreach (var (centre, ring) in cell)
            {
                if ((centre - place).LengthSquared is var squared && squared <= 1.001 * reach * reach)
                {
                    unit.CompareWith(ring, Math.Sqrt(squared));
                }
            }
        }
    }

    public void DropHomeless()
    {
        foreach (var ring in perhapsHomeless)
        {
            if (ring is { HomeCount: 0, IsDropped: false })
            {
                ring.IsDropped = true;
                grid.Remove(ring.Place, ring);
                byCentre.Remove(ring.Centre);
            }
        }

        perhapsHomeless.Clear();
        if (numbered.Count > 2 * byCentre.Count)
        {
            numbered.RemoveAll(ring => ring.IsDropped);
        }
    }

    public void SaveOrLoad(StateArchive state)
    {
        var live = numbered.FindAll(ring => !ring.IsDropped);
        var centres = live.ConvertAll(ring => ring.Centre);
        var numbers = live.ConvertAll(ring => ring.Number);
        state.Keep(ref lastNumber);
        state.Keep(centres);
        state.Keep(numbers);
        for (var index = 0; state.IsLoading && index < centres.Count; index++)
        {
            Add(centres[index], numbers[index]);
        }
    }

    private Ring Add(int centre, long number)
    {
        var ring = new Ring(number, centre, landscape.Places[centre], shapes[landscape.Types[centre]], perhapsHomeless);
        numbered.Add(ring);
        perhapsHomeless.Add(ring);
        byCentre[centre] = ring;
        grid.Add(ring.Place, ring);
        return ring;
    }
}
