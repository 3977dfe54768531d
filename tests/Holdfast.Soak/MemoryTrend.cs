namespace Holdfast.Soak;

/// <summary>Judges whether memory grows, from samples at even intervals.</summary>
internal static class MemoryTrend
{
    public const int FewestSamples = 9;

    private const double MostGrowth = 1.1;

    /// <summary>
    /// Compares the last third of the samples with the middle one. The first is left out, as code is still being
    /// compiled and heaps are finding their size.
    /// </summary>
    /// <returns>What is wrong, or null.</returns>
    public static string? FindProblem(IReadOnlyList<double> megabytes)
    {
        if (megabytes.Count < FewestSamples)
        {
            return $"Memory was measured only {megabytes.Count} times, which is too few to judge it.";
        }

        var third = megabytes.Count / 3;
        var middle = Figure.Median(megabytes.Skip(third).Take(third));
        var last = Figure.Median(megabytes.TakeLast(third));
        return last > MostGrowth * middle ? $"Memory has grown from {middle:0} to {last:0} MB." : null;
    }
}
