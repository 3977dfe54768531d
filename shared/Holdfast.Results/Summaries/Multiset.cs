namespace Holdfast.Results.Summaries;

/// <summary>
/// One column's values over some iterations, as sorted distinct values with their counts. From one step to the next
/// few of them change, and most are small counts that many iterations share. NaN is an empty cell, and is not held.
/// </summary>
internal sealed class Multiset
{
    private double[] values = new double[8];
    private int[] counts = new int[8];
    private int distinct;
    private int total;

    public ReadOnlySpan<double> Values => values.AsSpan(0, distinct);

    public ReadOnlySpan<int> Counts => counts.AsSpan(0, distinct);

    public void Add(double value)
    {
        if (double.IsNaN(value))
        {
            return;
        }

        var place = PlaceOf(value);
        if (place == distinct || values[place] != value)
        {
            MakeRoomAt(place);
            (values[place], counts[place]) = (value, 0);
        }

        counts[place]++;
        total++;
    }

    /// <param name="value">One that it holds, or NaN.</param>
    public void Remove(double value)
    {
        if (double.IsNaN(value))
        {
            return;
        }

        var place = PlaceOf(value);
        total--;
        if (--counts[place] == 0)
        {
            distinct--;
            values.AsSpan(place + 1, distinct - place).CopyTo(values.AsSpan(place));
            counts.AsSpan(place + 1, distinct - place).CopyTo(counts.AsSpan(place));
        }
    }

    public Description Describe() => Description.Of(Values, Counts, total);

    /// <summary>The first place whose value is not less. A branch here would go either way at random.</summary>
    private int PlaceOf(double value)
    {
        var (held, first) = (values, 0);
        for (var length = distinct; length > 0; length /= 2)
        {
            first += (length - (length / 2)) & -(held[first + (length / 2)] < value ? 1 : 0);
        }

        return first;
    }

    private void MakeRoomAt(int place)
    {
        if (distinct == values.Length)
        {
            Array.Resize(ref values, 2 * distinct);
            Array.Resize(ref counts, 2 * distinct);
        }

        values.AsSpan(place..distinct).CopyTo(values.AsSpan(place + 1));
        counts.AsSpan(place..distinct).CopyTo(counts.AsSpan(place + 1));
        distinct++;
    }
}
