using Holdfast.Rows;

namespace Holdfast.Engine.Events.Statistics;

/// <summary>
/// One shard's part of every statistic, interval by interval. The sums are in fixed point, so that parts add up to the
/// same in any order.
/// </summary>
internal sealed class TimeSeries(EntityModel model, double width, double until)
{
    private const int FractionBits = 48;
    private const double Scale = 1L << FractionBits;
    private const double Largest = 1e18;

    /// <summary>Of an interval. With it, time 0.3 begins an interval of width 0.1, as the user would expect.</summary>
    private const double Tolerance = 1e-9;

    private readonly int intervals = CountUpTo(until / width);
    private readonly Sums[]?[] sums = new Sums[model.Statistics.Count][];
    private readonly Statistic[] statistics = [.. model.Statistics];

    /// <summary>By statistic: how many of its values were too large for the fixed point.</summary>
    private readonly long[] overflows = new long[model.Statistics.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in EventNote note)
    {
        var position = note.Time / width;
        var interval = Math.Min((int)(position + Tolerance), intervals - 1);
        var statistic = statistics[note.Statistic];
        var value = statistic is Counter ? note.Value : BitConverter.Int64BitsToDouble(note.Value);
        if (Math.Abs(value) > Largest)
        {
            overflows[note.Statistic]++;
            return;
        }

        ref var sum = ref (sums[note.Statistic] ??= new Sums[intervals])[interval];
        sum.Values += ToFixed(value);
        sum.Weights += statistic is Level ? ToFixed(value * (position - interval)) : 1L << FractionBits;
    }

    public void SaveOrAdd(StateArchive archive)
    {
        for (var statistic = 0; statistic < sums.Length; statistic++)
        {
            Total.SaveOrAdd(ref overflows[statistic], archive);
            foreach (ref var sum in (sums[statistic] ??= new Sums[intervals]).AsSpan())
            {
                var other = sum;
                archive.Keep(ref other);
                sum.Values += archive.IsLoading ? other.Values : 0;
                sum.Weights += archive.IsLoading ? other.Weights : 0;
            }
        }
    }

    /// <summary>Writes a row for each interval that the iteration reached.</summary>
    public void Report(double end, RowWriter rows)
    {
        var levels = new Int128[sums.Length];
        var reached = Math.Min(intervals, CountUpTo(end / width));
        for (var interval = 0; interval < reached; interval++)
        {
            var row = rows.Start(0, RowHeader.World).Real(interval * width);
            var share = Math.Min(1, (end / width) - interval);
            for (var index = 0; index < sums.Length; index++)
            {
                var sum = sums[index]?[interval] ?? default;
                if (interval + 1 == reached && reached < intervals && statistics[index] is not Level)
                {
                    // What happened at the very end belongs to an interval that has no length, and so no row.
                    sum.Values += sums[index]?[reached].Values ?? 0;
                    sum.Weights += sums[index]?[reached].Weights ?? 0;
                }

                levels[index] += sum.Values;
                var value = statistics[index] switch
                {
                    Counter => ToDouble(sum.Values),
                    Level => ToDouble(levels[index]) - (ToDouble(sum.Weights) / share),
                    _ => ToDouble(sum.Values) / ToDouble(sum.Weights),
                };
                _ = double.IsFinite(value) && overflows[index] == 0 ? row.Real(value) : row.Empty();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Int128 ToFixed(double value)
    {
        var whole = (long)value;
        return ((Int128)whole << FractionBits) + (long)((value - whole) * Scale);
    }

    private static int CountUpTo(double position) => (int)Math.Ceiling(position - Tolerance);

    private static double ToDouble(Int128 value) => (double)value / Scale;

    private struct Sums
    {
        public Int128 Values;

        /// <summary>Of a level, each change times the share of the interval before it. Else the count.</summary>
        public Int128 Weights;
    }
}
