namespace Holdfast.Livestock.Outputs;

/// <summary>
/// Counts of one kind of event: today's (n) and cumulative (c), in units (U) and animals (A), by cause and by
/// production type. The names are joined in that order, as in <c>descADetCattle</c>.
/// </summary>
internal sealed class CountFamily
{
    /// <summary>The cause of an initial state, which totals that name no cause leave out.</summary>
    public const string Initial = "Ini";

    private readonly int first;
    private readonly int causeStride;
    private readonly int blockStride;
    private readonly int initialCause;

    /// <param name="afterCause">Goes between the cause and the type.</param>
    /// <param name="shows">Whether the block (such as "nU"), cause and type have a column. All do if null.</param>
    public CountFamily(
        Layout layout,
        string family,
        string[] causes,
        string afterCause = "",
        Func<string, string, string, bool>? shows = null)
    {
        first = layout.NextCell;
        causeStride = layout.TypeSuffixes.Length;
        blockStride = causeStride * (causes.Length + 1);
        initialCause = Array.IndexOf(causes, Initial);
        layout.Daily.Add(first..(first + (2 * blockStride)));
        foreach (var block in (string[])["nU", "nA", "cU", "cA"])
        {
            foreach (var cause in (string[])["", .. causes])
            {
                for (var suffix = 0; suffix < causeStride; suffix++)
                {
                    var isShown = shows?.Invoke(block, cause, layout.TypeSuffixes[suffix]) ?? true;
                    layout.Count(isShown ? string.Concat(family, block, cause, afterCause) : null, suffix);
                }
            }
        }
    }

    public int UnitsToday => first;

    public int TotalUnits => first + (2 * blockStride);

    public int TotalAnimals => first + (3 * blockStride);

    public int UnitsTodayBy(int cause) => first + ((cause + 1) * causeStride);

    public void Add(double[] ledger, int cause, int type, long units, long animals)
    {
        AddToRow(ledger, UnitsTodayBy(cause), type, units, animals);
        if (cause != initialCause)
        {
            AddToRow(ledger, first, type, units, animals);
        }
    }

    public void AddInitial(double[] ledger, int type, int size) => Add(ledger, initialCause, type, 1, size);

    /// <summary>One type's cumulative units and animals, initial states included.</summary>
    public (double Units, double Animals) WithInitial(double[] ledger, int type)
    {
        var initial = (initialCause + 1) * causeStride;
        var units = TotalUnits + 1 + type;
        var animals = TotalAnimals + 1 + type;
        return (ledger[units] + ledger[units + initial], ledger[animals] + ledger[animals + initial]);
    }

    private void AddToRow(double[] ledger, int row, int type, double units, double animals)
    {
        new TypeCells(row).Add(ledger, type, units);
        new TypeCells(row + blockStride).Add(ledger, type, animals);
        new TypeCells(row + (2 * blockStride)).Add(ledger, type, units);
        new TypeCells(row + (3 * blockStride)).Add(ledger, type, animals);
    }
}
