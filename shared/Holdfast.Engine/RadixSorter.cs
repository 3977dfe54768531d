namespace Holdfast.Engine;

internal readonly record struct Keyed(ulong Key, int Item);

/// <summary>A stable sort, byte by byte. It skips the bytes in which all keys agree, and keeps its memory.</summary>
internal sealed class RadixSorter
{
    private const int MostInserted = 48;
    private const int Digits = 256;

    private Keyed[] items = [];
    private Keyed[] spare = [];

    /// <summary>Room for the caller to fill before it sorts.</summary>
    public Span<Keyed> Reserve(int count)
    {
        if (items.Length < count)
        {
            var length = Math.Max(count, 2 * items.Length);
            items = new Keyed[length];
            spare = new Keyed[length];
        }

        return items.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Keyed> Sort(int count)
    {
        var from = items.AsSpan(0, count);
        if (count <= MostInserted)
        {
            Insert(from);
            return from;
        }

        var differing = 0UL;
        foreach (var item in from)
        {
            differing |= item.Key ^ from[0].Key;
        }

        var to = spare.AsSpan(0, count);
        Span<int> starts = stackalloc int[Digits];
        for (var shift = 0; shift < 64; shift += 8)
        {
            if ((byte)(differing >> shift) == 0)
            {
                continue;
            }

            starts.Clear();
            foreach (var item in from)
            {
                starts[(byte)(item.Key >> shift)]++;
            }

            for (int digit = 0, start = 0; digit < Digits; digit++)
            {
                var size = starts[digit];
                starts[digit] = start;
                start += size;
            }

            foreach (var item in from)
            {
                to[starts[(byte)(item.Key >> shift)]++] = item;
            }

            var sorted = to;
            to = from;
            from = sorted;
        }

        return from;
    }

    private static void Insert(Span<Keyed> items)
    {
        for (var next = 1; next < items.Length; next++)
        {
            var item = items[next];
            var place = next;
            for (; place > 0 && items[place - 1].Key > item.Key; place--)
            {
                items[place] = items[place - 1];
            }

            items[place] = item;
        }
    }
}
