using System.Diagnostics;
using Holdfast.Contracts;
using Holdfast.Profiler.Costs;
using Holdfast.Profiler.Learning;

namespace Holdfast.Benchmarks.Forecasts;

/// <summary>Times the profiler on imagined rounds, with trained regressors and features for every tile.</summary>
internal static class LargeCluster
{
    private const int TrainingRounds = 60;
    private const int TimedRounds = 41;

    public static void Measure() => TextTable.Print(
    [
        ["Workers", "Tiles", "Median ms a round", "Longest"],
        Measure(workers: 2, tiles: 2048),
        Measure(workers: 1000, tiles: 100_000),
    ]);

    private static string[] Measure(int workers, int tiles)
    {
        Knowledge? knowledge = null;
        var profile = new RunProfile(_ => 1, topic => knowledge ??= new Knowledge(topic));
        var random = new Random(1);
        var times = new List<double>();
        for (var round = 1; round <= TrainingRounds; round++)
        {
            profile.Observe(Imagine(round, workers, tiles, random));
        }

        knowledge!.Train();
        for (var round = 1; round <= TimedRounds; round++)
        {
            var closed = Imagine(TrainingRounds + round, workers, tiles, random);
            var start = Stopwatch.GetTimestamp();
            profile.Observe(closed);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return [$"{workers:N0}", $"{tiles:N0}", $"{Figure.Median(times):0.00}", $"{times.Max():0.00}"];
    }

    private static RoundClosed Imagine(int round, int workers, int tiles, Random random)
    {
        var each = tiles / workers;
        var load = 0.1 * (1 + random.NextDouble());
        var shards = Enumerable.Range(0, workers).Select(shard =>
        {
            var own = Enumerable.Range(shard * each, each).ToList();
            float[] costs = [.. own.Select(_ => (float)(load * (0.5 + random.NextDouble()) / each))];
            float[] rows = [.. own.SelectMany(tile => new float[] { tile, random.Next(9), random.Next(9), 1 })];
            var measure = new ShardMeasure
            {
                TileSeconds = Floats.Of(costs),
                Features = new ModelFeatures(["load"], ["a", "b", "c"], Floats.Of([(float)load]), Floats.Of(rows)),
            };
            return new ShardOutcome($"worker-{shard}", 1, costs.Sum() + load, new IterationPlace(1, round, 0), measure);
        });
        var plan = new RunPlan("imagined", 1, 1, 1, tiles, tiles, TileSpread.Runs);
        return new RoundClosed(new AdviceBasis(Guid.Empty, 1, 0, round), plan, [.. shards])
        {
            ShardOfTile = [.. Enumerable.Range(0, tiles).Select(tile => tile / each)],
            NextSteps = 1,
        };
    }
}
