namespace Holdfast.Livestock.Outputs;

/// <summary>
/// The day on which something first or last happened, by cause and production type. Empty until it has.
/// </summary>
internal sealed class DayFamily
{
    private readonly int causeStride;
    private readonly bool keepsFirst;

    public DayFamily(Layout layout, string family, string[] causes, bool keepsFirst = true)
    {
        this.keepsFirst = keepsFirst;
        Overall = layout.NextCell;
        causeStride = layout.TypeSuffixes.Length;
        foreach (var cause in (string[])["", .. causes])
        {
            for (var suffix = 0; suffix < causeStride; suffix++)
            {
                layout.Blank(family + cause, suffix: suffix);
            }
        }
    }

    public int Overall { get; }

    public void Mark(double[] ledger, int cause, int type, int day)
    {
        var row = Overall + ((cause + 1) * causeStride);
        foreach (var cell in (ReadOnlySpan<int>)[Overall, Overall + 1 + type, row, row + 1 + type])
        {
            if (!keepsFirst || double.IsNaN(ledger[cell]))
            {
                ledger[cell] = day;
            }
        }
    }
}
