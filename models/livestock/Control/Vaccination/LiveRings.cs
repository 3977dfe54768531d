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
    private readonly List<Ring> near = [];
    private readonly List<Ring> perhapsHomeless = [];

    /// <summary>Dropped rings stay here until it is read, or they are half of it.</summary>
    private readonly List<Ring> numbered = [];
    private long lastNumber;

    /// <summary>In order of number.</summary>
    public List<Ring> All => numbered.Count == byCentre.Count ? numbered : ForgetDropped();

    public Ring? Around(int centre) => byCentre.GetValueOrDefault(centre);

    public Ring Add(int centre) => Add(centre, ++lastNumber);

    public void CompareAllWith(WaitingUnit unit)
    {
        var place = landscape.Places[unit.Unit];
        grid.Gather(Box.Around(place, reach), near);
        foreach (var ring in near)
        {
            unit.CompareWith(ring, (ring.Place - place).Length);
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
            ForgetDropped();
        }
    }

    public void SaveOrLoad(StateArchive state)
    {
        var centres = All.ConvertAll(ring => ring.Centre);
        var numbers = All.ConvertAll(ring => ring.Number);
        state.Keep(ref lastNumber);
        state.Keep(centres);
        state.Keep(numbers);
        for (var index = 0; state.IsLoading && index < centres.Count; index++)
        {
            Add(centres[index], numbers[index]);
        }
    }

    private List<Ring> ForgetDropped()
    {
        numbered.RemoveAll(ring => ring.IsDropped);
        return numbered;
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
