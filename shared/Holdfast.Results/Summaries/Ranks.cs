using System.Runtime.CompilerServices;

namespace Holdfast.Results.Summaries;

/// <summary>
/// Finds the values at a few ranks without sorting them all. It counts the values into narrow bins, and sorts only
/// what is in a bin that a rank falls in. Bins widen with the distance from the least, as outcomes have long tails.
/// </summary>
internal sealed class Ranks
{
    private const int Bins = 512;

    /// <summary>What is left of a double has 32 bins for each doubling.</summary>
    private const int DroppedBits = 47;

    private readonly Bin[] bins = new Bin[Bins];
    private readonly List<double> gathered = [];

    /// <param name="values">Not all alike, and none of them NaN.</param>
    /// <param name="ranks">Rising, and counted from 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<double> values, double low, double high, ReadOnlySpan<int> ranks, Span<double> found)
    {
        var (counted, floor) = (bins, (BitConverter.DoubleToInt64Bits(high - low) >> DroppedBits) - (Bins - 1));
        Array.Clear(counted);
        foreach (var value in values)
        {
            ref var bin = ref counted[BinOf(value - low, floor)];
            var bits = BitConverter.DoubleToInt64Bits(value);
            (bin.Count, bin.Ones, bin.Zeros) = (bin.Count + 1, bin.Ones | bits, bin.Zeros | ~bits);
        }

        // A rank in a mixed bin becomes a place among the values of all such bins.
        Span<int> places = stackalloc int[ranks.Length];
        var (wanted, index, before) = (0, 0, 0);
        for (var which = 0; which < ranks.Length; which++)
        {
            for (; before + counted[index].Count <= ranks[which]; index++)
            {
                before += counted[index].Count;
            }

            ref var bin = ref counted[index];
            var isMixed = (bin.Ones & bin.Zeros) != 0;
            wanted += isMixed && !bin.IsWanted ? bin.Count : 0;
            (bin.IsWanted, found[which]) = (isMixed, BitConverter.Int64BitsToDouble(bin.Ones));
            places[which] = isMixed ? wanted - bin.Count + ranks[which] - before : -1;
        }

        gathered.Clear();
        foreach (var value in wanted > 0 ? values : [])
        {
            if (counted[BinOf(value - low, floor)].IsWanted)
            {
                gathered.Add(value);
            }
        }

        gathered.Sort();
        for (var which = 0; which < ranks.Length; which++)
        {
            found[which] = places[which] < 0 ? found[which] : gathered[places[which]];
        }
    }

    /// <summary>The bits of a double that is not negative rise as it does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long BinOf(double excess, long floor)
    {
        var bin = (BitConverter.DoubleToInt64Bits(excess) >> DroppedBits) - floor;
        return bin & ~(bin >> 63);
    }

    private struct Bin
    {
        /// <summary>The bits that are set, and that are clear, in any of its values.</summary>
        public long Ones;
        public long Zeros;
        public int Count;
        public bool IsWanted;
    }
}
