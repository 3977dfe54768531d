using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Holdfast.Results.Summaries;

/// <summary>
/// Finds the values at a few ranks without sorting them all. It counts the values into narrow bins, and sorts only
/// what is in a bin that a rank falls in. Bins widen with the distance from the least, as outcomes have long tails.
/// </summary>
internal sealed class RankSelector
{
    private const int Bins = 384;

    /// <summary>Dropping this many low bits of a double leaves 32 bins for each doubling.</summary>
    private const int DroppedBits = 47;

    private readonly Bin[] bins = new Bin[Bins];
    private readonly List<double> gathered = [];
    private double[] filled = [];

    /// <summary>By place among the values.</summary>
    private long[] binOfValue = [];

    /// <summary>A bit for each value that is not the least. Often few are, and only those are looked at.</summary>
    private ulong[] isGreater = [];

    /// <param name="values">Not all alike, and none of them NaN.</param>
    /// <param name="ranks">Rising, and counted from 0.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ReadOnlySpan<double> values, double low, double high, ReadOnlySpan<int> ranks, Span<double> found)
    {
        FindBins(values, low, high);
        Count(values, low);

        // A rank in a mixed bin becomes a place among the values of all such bins.
        Span<int> places = stackalloc int[ranks.Length];
        var wanted = 0;
        var index = 0;
        var before = 0;
        for (var which = 0; which < ranks.Length; which++)
        {
            for (; before + bins[index].Count <= ranks[which]; index++)
            {
                before += bins[index].Count;
            }

            ref var bin = ref bins[index];
            var isMixed = (bin.Ones & bin.Zeros) != 0;
            wanted += isMixed && !bin.IsWanted ? bin.Count : 0;
            bin.IsWanted = isMixed;
            found[which] = BitConverter.Int64BitsToDouble(bin.Ones);
            places[which] = isMixed ? wanted - bin.Count + ranks[which] - before : -1;
        }

        gathered.Clear();
        for (var place = 0; gathered.Count < wanted; place++)
        {
            if (bins[binOfValue[place]].IsWanted)
            {
                gathered.Add(values[place]);
            }
        }

        gathered.Sort();
        for (var which = 0; which < ranks.Length; which++)
        {
            found[which] = places[which] < 0 ? found[which] : gathered[places[which]];
        }
    }

    /// <returns>The values that are not NaN. They last until the next call.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> WithoutEmptyCells(ReadOnlySpan<double> values)
    {
        var kept = filled = filled.Length < values.Length ? new double[values.Length] : filled;
        var count = 0;
        foreach (var value in values)
        {
            if (!double.IsNaN(value))
            {
                kept[count++] = value;
            }
        }

        return kept.AsSpan(0, count);
    }

    /// <summary>The bits of a double that is not negative rise as it does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindBins(ReadOnlySpan<double> values, double low, double high)
    {
        const int Lanes = 4;
        if (binOfValue.Length < values.Length + Lanes)
        {
            binOfValue = new long[values.Length + Lanes];
            isGreater = new ulong[(values.Length / 64) + 1];
        }

        Span<double> rest = [low, low, low, low];
        var vectors = MemoryMarshal.Cast<double, Vector256<double>>(values);
        values[(vectors.Length * Lanes)..].CopyTo(rest);
        var top = BitConverter.DoubleToInt64Bits(high - low) >> DroppedBits;
        var floor = Vector256.Create(Math.Max(0, top - (Bins - 1)));
        var found = MemoryMarshal.Cast<long, Vector256<long>>(binOfValue.AsSpan());
        Array.Clear(isGreater);
        for (var place = 0; place <= vectors.Length; place++)
        {
            var next = place < vectors.Length ? vectors[place] : Vector256.Create<double>(rest);
            var excess = Vector256.Abs(next - Vector256.Create(low));
            found[place] = Vector256.Max((excess.AsInt64() >>> DroppedBits) - floor, Vector256<long>.Zero);
            var mask = Vector256.GreaterThan(excess, Vector256<double>.Zero).ExtractMostSignificantBits();
            isGreater[place >> 4] |= (ulong)mask << (place * Lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(ReadOnlySpan<double> values, double low)
    {
        var counted = bins;
        var found = binOfValue;
        var least = values.Length;
        Array.Clear(counted);
        for (var word = 0; word < isGreater.Length; word++)
        {
            least -= BitOperations.PopCount(isGreater[word]);
            for (var mask = isGreater[word]; mask != 0; mask &= mask - 1)
            {
                var place = (64 * word) + BitOperations.TrailingZeroCount(mask);
                counted[found[place]].Add(values[place], 1);
            }
        }

        counted[0].Add(low, least);
    }

    private struct Bin
    {
        /// <summary>The bits that are set, and that are clear, in any of its values.</summary>
        public long Ones;
        public long Zeros;
        public int Count;
        public bool IsWanted;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double value, int times)
        {
            var bits = BitConverter.DoubleToInt64Bits(value);
            Count = Count + times;
            Ones = Ones | bits;
            Zeros = Zeros | ~bits;
        }
    }
}
