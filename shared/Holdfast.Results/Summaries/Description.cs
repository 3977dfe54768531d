using System.Runtime.CompilerServices;
using Holdfast.Results.Tables;

namespace Holdfast.Results.Summaries;

/// <summary>The mean, deviation, range and percentiles of some values. The default is of none.</summary>
internal struct Description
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

    /// <summary>A percentile lies linearly between the two values around it, as in R, NumPy and spreadsheets.</summary>
    /// <param name="values">Distinct and rising.</param>
    public static Description Of(ReadOnlySpan<double> values, ReadOnlySpan<int> counts, int total)
    {
        if (total == 0)
        {
            return default;
        }

        // Measured from the least, so that equal values have exactly that mean.
        var (described, excess) = (new Description { Count = total, Low = values[0], High = values[^1] }, 0.0);
        for (var place = 0; place < values.Length; place++)
        {
            excess += counts[place] * (values[place] - values[0]);
        }

        described.Mean = values[0] + (excess / total);
        for (var place = 0; place < values.Length; place++)
        {
            described.squares += counts[place] * (values[place] - described.Mean) * (values[place] - described.Mean);
        }

        for (int which = 0, place = 0, upToPlace = counts[0]; which < PercentileCount; which++)
        {
            var (rank, hundredths) = Math.DivRem(Percents[which] * (total - 1), 100);
            while (upToPlace <= rank)
            {
                upToPlace += counts[++place];
            }

            var gap = hundredths > 0 && rank + 1 == upToPlace ? values[place + 1] - values[place] : 0;
            described.Percentiles[which] = values[place] + (gap * hundredths / 100);
        }

        return described;
    }

    /// <summary>Everything but the percentiles stays exact. They become the mean of each batch's.</summary>
    public void Join(in Description batch)
    {
        if (Count == 0 || batch.Count == 0)
        {
            this = Count == 0 ? batch : this;
            return;
        }

        var (share, gap) = (batch.Count / ((double)Count + batch.Count), batch.Mean - Mean);
        squares += batch.squares + (gap * gap * Count * share);
        (Count, Mean) = (Count + batch.Count, Mean + (gap * share));
        (Low, High) = (Math.Min(Low, batch.Low), Math.Max(High, batch.High));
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
            row.Number(Count == 0 ? double.NaN : Tidy(figure));
        }

        foreach (var figure in Percentiles)
        {
            row.Number(Count == 0 ? double.NaN : Tidy(figure));
        }

        row.Number(Count);
    }

    /// <summary>Further decimals of an ordinary figure show only the rounding of its sums.</summary>
    private static double Tidy(double figure) =>
        Math.Abs(figure) is > 1e-3 and < 1e9 ? Math.Round(figure * 1e6) / 1e6 : figure;

    [InlineArray(PercentileCount)]
    internal struct PercentileArray
    {
        private double first;
    }
}
