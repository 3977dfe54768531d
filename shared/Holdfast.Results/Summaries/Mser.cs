namespace Holdfast.Results.Summaries;

/// <summary>
/// Finds the end of a series' initial transient by MSER-5 (White, Cobb and Spratt, "A comparison of five steady-state
/// truncation heuristics for simulation"). The series is averaged in batches of five, and is cut where the mean of what
/// is left has the least standard error.
/// </summary>
public static class Mser
{
    public const int BatchSize = 5;

    private const int FewestBatches = 10;

    /// <summary>
    /// The rule cuts somewhere even in plain noise. So what it cuts counts as a transient only if its mean is this many
    /// standard errors from the rest's, which allows for batches that are not quite independent.
    /// </summary>
    private const double LeastDifference = 5;

    /// <param name="series">NaN stands for a missing value.</param>
    /// <param name="from">Values before this one have been cut already.</param>
    /// <returns>
    /// How many values to cut from the start, or 0 if no transient shows after <paramref name="from"/>.
    /// </returns>
    public static int FindCut(IReadOnlyList<double> series, int from = 0)
    {
        var batches = series.Skip(from).Chunk(BatchSize).Index()
            .Where(batch => batch.Item.Length == BatchSize && batch.Item.Any(double.IsFinite))
            .Select(batch => (batch.Index, Mean: batch.Item.Where(double.IsFinite).Average()))
            .ToList();
        if (batches.Count < FewestBatches)
        {
            return 0;
        }

        double[] means = [.. batches.Select(batch => batch.Mean)];
        var cut = Enumerable.Range(0, (means.Length / 2) + 1)
            .MinBy(at => VarianceOf(means[at..]) / (means.Length - at));
        if (cut == 0)
        {
            return 0;
        }

        var kept = means[cut..];
        var error = Math.Sqrt(VarianceOf(kept) * ((1.0 / cut) + (1.0 / kept.Length)));
        var difference = Math.Abs(means[..cut].Average() - kept.Average());
        var isTransient = difference > LeastDifference * error && difference > 1e-9 * Math.Abs(kept.Average());
        return isTransient ? from + (batches[cut].Index * BatchSize) : 0;
    }

    private static double VarianceOf(double[] values)
    {
        var mean = values.Average();
        return values.Average(value => (value - mean) * (value - mean));
    }
}
