namespace Holdfast.Engine.Events.Approximate;

/// <summary>
/// How many windows pass between two samples, after section 5.2 of Inostrosa-Psijas and others: more while the width
/// stays within a deviation of its moving average, and fewer when it does not.
/// </summary>
internal sealed class SamplingInterval
{
    private const int MovingAverageLength = 8;

    /// <summary>The shares of all work that sampling may take.</summary>
    private const double LeastCost = 0.05;
    private const double GreatestCost = 0.30;

    private readonly List<double> widths = [];
    private double rest;

    /// <param name="width">The newly found one.</param>
    /// <param name="cost">What the sample cost, in windows' worth of ordinary work.</param>
    public long WindowsAfter(double width, double cost)
    {
        var mean = widths.Count == 0 ? 0 : widths.Average();
        var variance = widths.Count == 0 ? 0 : widths.Average(each => (each - mean) * (each - mean));
        var isStable = Math.Abs(width - mean) <= Math.Sqrt(variance);
        widths.Add(width);
        widths.RemoveRange(0, Math.Max(0, widths.Count - MovingAverageLength));

        var fewest = cost * (1 - GreatestCost) / GreatestCost;
        var most = cost * (1 - LeastCost) / LeastCost;
        rest = Math.Clamp(isStable ? 2 * rest : rest / 2, fewest, most);
        return (long)Math.Ceiling(rest);
    }

    public void SaveOrLoad(StateArchive state)
    {
        state.Keep(widths);
        state.Keep(ref rest);
    }
}
