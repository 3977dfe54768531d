namespace Holdfast.Profiler.Costs;

/// <summary>
/// Every shard repeats the world's work, so workers differ in speed by no more than their times for it, whatever their
/// tiles suggested. Otherwise one pause could mark a worker as slow for good, and skew each forecast after it.
/// </summary>
internal sealed class SharedWorkCheck
{
    /// <summary>A smaller part of a step is mostly the exchange, which says nothing of speed.</summary>
    private const double LeastShare = 0.25;
    private const double LeastDifference = 1.2;

    /// <summary>By worker, in the round before. A difference counts only when two rounds show it.</summary>
    private Dictionary<string, double> earlier = [];

    public void Correct(RoundClosed closed, RoundTimes times, Dictionary<string, double> speeds)
    {
        var before = earlier;
        var latest = earlier = TimeWorld(closed, times);
        if (latest.Count == 0)
        {
            return;
        }

        string[] workers = [.. latest.Keys];
        Array.Sort(workers, (one, other) => speeds[one].CompareTo(speeds[other]));
        var usual = workers[workers.Length / 2];
        foreach (var worker in workers)
        {
            var now = latest[usual] / latest[worker];
            var then = before.TryGetValue(usual, out var its) && before.TryGetValue(worker, out var own)
                ? its / own
                : now;
            var least = Math.Max(now, then) < 1 / LeastDifference ? Math.Max(now, then) : 1;
            var most = Math.Min(now, then) > LeastDifference ? Math.Min(now, then) : 1;
            speeds[worker] = Math.Clamp(speeds[worker], least * speeds[usual], most * speeds[usual]);
        }
    }

    /// <returns>Nothing unless the model says that its world has work, and every shard's times bear that out.</returns>
    private static Dictionary<string, double> TimeWorld(RoundClosed closed, RoundTimes times)
    {
        var seconds = new Dictionary<string, double>();
        var hasWorld = closed.Shards[0].Measure.Features is { WorldNames.Count: > 0 };
        for (var shard = 0; hasWorld && shard < closed.Shards.Count; shard++)
        {
            var outcome = closed.Shards[shard];
            var world = times.FixedSeconds[shard] ?? 0;
            if (world == 0 || world < LeastShare * outcome.WorkSeconds / outcome.Steps)
            {
                return [];
            }

            seconds[outcome.Worker] = world;
        }

        return seconds;
    }
}
