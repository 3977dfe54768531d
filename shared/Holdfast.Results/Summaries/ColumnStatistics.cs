using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>The mean, deviation, range and percentiles of some values. The default is of none.</summary>
internal struct ColumnStatistics
{
    public const int PercentileCount = 5;

    public int Count;
    public double Mean;
    public double Low;
    public double High;
    public PercentileArray Percentiles;

    /// <summary>The sum of squared differences from the mean.</summary>
    private double squares;

    /// <summary>As in ADSM's summary, and then how many iterations had a value.</summary>
    public static IReadOnlyList<string> Headings { get; } =
        ["Mean", "StdDev", "Low", "High", "p5", "p25", "p50", "p75", "p95", "Count"];

    private static ReadOnlySpan<int> Percents => [5, 25, 50, 75, 95];

    /// <param name="values">NaN is an empty cell, and does not count.</param>
    public static ColumnStatistics Of(ReadOnlySpan<double> values, RankSelector ranks)
    {
        var statistics = MomentsOf(values);
        if (double.IsNaN(statistics.Mean))
        {
            values = ranks.WithoutEmptyCells(values);
            statistics = MomentsOf(values);
        }

        statistics.FindPercentiles(values, ranks);
        return statistics;
    }

    /// <summary>Everything but the percentiles stays exact. They become the mean of each batch's.</summary>
    public void Join(in ColumnStatistics batch)
    {
        if (Count == 0 || batch.Count == 0)
        {
            this = Count == 0 ? batch : this;
            return;
        }

        var share = batch.Count / ((double)Count + batch.Count);
        var gap = batch.Mean - Mean;
        squares += batch.squares + (gap * gap * Count * share);
        Count = Count + batch.Count;
        Mean = Mean + (gap * share);
        Low = Math.Min(Low, batch.Low);
        High = Math.Max(High, batch.High);
        for (var which = 0; which < PercentileCount; which++)
        {
            Percentiles[which] += (batch.Percentiles[which] - Percentiles[which]) * share;
        }
    }

    /// <summary>Writes a cell for each of the <see cref="Headings"/>.</summary>
    public readonly void WriteTo(CsvOutput row)
    {
        var deviation = Count < 2 ? double.NaN : Math.Sqrt(squares / (Count - 1));
        foreach (var figure in (ReadOnlySpan<double>)[Mean, deviation, Low, High])
        {
            row.Number(Count == 0 ? double.NaN : RoundOff(figure));
        }

        foreach (var figure in Percentiles)
        {
            row.Number(Count == 0 ? double.NaN : RoundOff(figure));
        }

        row.Number(Count);
    }

    /// <summary>A percentile lies linearly between the two values around it, as in R, NumPy and spreadsheets.</summary>
    private void FindPercentiles(ReadOnlySpan<double> values, RankSelector ranks)
    {
        if (Low == High)
        {
            ((Span<double>)Percentiles).Fill(Low);
            return;
        }

        Span<int> around = stackalloc int[2 * PercentileCount];
        Span<double> found = stackalloc double[around.Length];
        for (var which = 0; which < PercentileCount; which++)
        {
            around[2 * which] = Percents[which] * (values.Length - 1) / 100;
            around[(2 * which) + 1] = around[2 * which] + 1;
        }

        // With few values, neighbouring percentiles share ranks.
        around.Sort();
        ranks.Find(values, Low, High, around, found);
        for (var which = 0; which < PercentileCount; which++)
        {
            var (rank, hundredths) = Math.DivRem(Percents[which] * (values.Length - 1), 100);
            var below = found[around.IndexOf(rank)];
            var above = found[around.IndexOf(rank + 1)];
            Percentiles[which] = below + ((above - below) * hundredths / 100);
        }
    }

    /// <summary>
    /// Sums are measured from the first value, so equal values have exactly that mean. They always go in four lanes, so
    /// they round alike on every machine. The mean is NaN if any value is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ColumnStatistics MomentsOf(ReadOnlySpan<double> values)
    {
        if (values.IsEmpty)
        {
            return default;
        }

        var first = Vector256.Create(values[0]);
        var low = first;
        var high = first;
        var sum = Vector256<double>.Zero;
        var squares = Vector256<double>.Zero;
        var vectors = MemoryMarshal.Cast<double, Vector256<double>>(values);
        Span<double> rest = [values[0], values[0], values[0], values[0]];
        values[(vectors.Length * rest.Length)..].CopyTo(rest);
        var last = Vector256.Create<double>(rest);
        for (var place = 0; place <= vectors.Length; place++)
        {
            var next = (uint)place < (uint)vectors.Length ? vectors[place] : last;
            low = Vector256.MinNative(low, next);
            high = Vector256.MaxNative(high, next);
            sum = sum + (next - first);
            squares = squares + ((next - first) * (next - first));
        }

        var excess = sum[0] + sum[1] + sum[2] + sum[3];
        var aboutFirst = squares[0] + squares[1] + squares[2] + squares[3];
        return new ColumnStatistics
        {
            Count = values.Length,
            Mean = values[0] + (excess / values.Length),
            Low = Math.Min(Math.Min(low[0], low[1]), Math.Min(low[2], low[3])),
            High = Math.Max(Math.Max(high[0], high[1]), Math.Max(high[2], high[3])),
            squares = Math.Max(0, aboutFirst - (excess * excess / values.Length)),
        };
    }

    /// <summary>Further decimals of an ordinary figure show only the rounding of its sums.</summary>
    private static double RoundOff(double figure) =>
        Math.Abs(figure) is > 1e-3 and < 1e9 ? Math.Round(figure * 1e6) / 1e6 : figure;

    [InlineArray(PercentileCount)]
    internal struct PercentileArray
    {
        private double first;
    }
}
