namespace Holdfast.Profiler.Costs;

/// <summary>
/// Every shard repeats the world's work, so workers that take equally long over it are equally fast, whatever their
/// tiles suggested. Otherwise one pause could mark a worker as slow for good, and skew each forecast after it.
/// </summary>
internal sealed class SharedWorkCheck
{
    /// <summary>A smaller part of a step is mostly the exchange, which says nothing of speed.</summary>
    private const double LeastShare = 0.25;
    private const double WeightOfLatest = 0.4;
    private const double GreatestGap = 0.08;

    /// <summary>By worker: a moving average of the logarithm of its time over the usual one.</summary>
    private readonly Dictionary<string, double> gaps = [];

    /// <summary>The upper median of two shards would always be the slower one.</summary>
    public static double Middle(double[] figures)
    {
        Array.Sort(figures);
        return (figures[(figures.Length - 1) / 2] + figures[figures.Length / 2]) / 2;
    }

    /// <summary>Gives one speed to all the workers that the world's work shows to be alike.</summary>
    public void Correct(RoundClosed closed, RoundTimes times, Dictionary<string, double> speeds)
    {
        var seconds = new double[closed.Shards.Count];
        for (var shard = 0; shard < seconds.Length; shard++)
        {
            var outcome = closed.Shards[shard];
            seconds[shard] = times.FixedSeconds[shard] ?? 0;
            if (seconds[shard] == 0 || seconds[shard] < LeastShare * outcome.WorkSeconds / outcome.Steps)
            {
                return;
            }
        }

        var (usual, alike) = (Middle([.. seconds]), new List<string>());
        for (var shard = 0; shard < seconds.Length; shard++)
        {
            var (worker, gap) = (closed.Shards[shard].Worker, Math.Log(seconds[shard] / usual));
            gaps[worker] = gaps.TryGetValue(worker, out var before) ? before + (WeightOfLatest * (gap - before)) : gap;
            if (Math.Abs(gaps[worker]) < GreatestGap)
            {
                alike.Add(worker);
            }
        }

        var common = Figure.Median(alike.Select(worker => speeds[worker]));
        alike.ForEach(worker => speeds[worker] = common);
    }
}
