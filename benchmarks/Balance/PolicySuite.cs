using System.Diagnostics;
using Holdfast.Contracts;
using Holdfast.LoadBalancer;
using Holdfast.Profiler.Costs;
using Holdfast.StragglerSpeculator;

namespace Holdfast.Benchmarks.Balance;

/// <summary>How long each advisor takes over a round of a huge run, with a hot spot and slow workers.</summary>
internal static class PolicySuite
{
    private const string Name = "policies/1000-workers";
    private const int Workers = 1000;
    private const int TilesEach = 100;
    private const int Rounds = 12;

    public static Suite Suite { get; } = new([Name], _ => Run());

    private static void Run()
    {
        var profile = new RunProfile(_ => 1);
        var balancer = new ProactiveApportioning();
        var speculator = new BackupRule();
        var timings = new List<(string Policy, double Milliseconds, bool HasAdvised)>();
        for (var round = 1; round <= Rounds; round++)
        {
            var closed = Imagine(round);
            var forecast = Time("profiler", () => profile.Observe(closed))!;
            Time("proactive", () => balancer.Advise(forecast));
            Time("split-merge", () => SplitAndMerge.Advise(forecast));
            Time("speculator", () => speculator.BetweenRounds(forecast).FirstOrDefault());
        }

        TextTable.Print(
        [
            ["Policy", "Median ms", "Longest ms, after the first round", $"Rounds of {Rounds} with advice"],
            .. timings.GroupBy(timing => timing.Policy).Select(each => new[]
            {
                each.Key,
                $"{Figure.Median(each.Select(timing => timing.Milliseconds)):0.0}",
                $"{each.Skip(1).Max(timing => timing.Milliseconds):0.0}",
                $"{each.Count(timing => timing.HasAdvised)}",
            }),
        ]);

        T? Time<T>(string policy, Func<T?> decide)
            where T : class
        {
            var start = Stopwatch.GetTimestamp();
            var advice = decide();
            timings.Add((policy, Stopwatch.GetElapsedTime(start).TotalMilliseconds, advice is not null));
            return advice;
        }
    }

    private static RoundClosed Imagine(int round)
    {
        var random = new Random(round);
        var shards = Enumerable.Range(0, Workers).Select(shard =>
        {
            var heat = shard < Workers / 10 ? 3 : 1;
            var slowness = round > 2 && shard % 100 == 50 ? 8 : 1;
            var times = new float[TilesEach];
            for (var tile = 0; tile < times.Length; tile++)
            {
                times[tile] = 0.001f * heat * slowness * (0.5f + random.NextSingle());
            }

            var measure = new ShardMeasure { TileSeconds = Floats.Of(times) };
            return new ShardOutcome($"worker-{shard}", Steps: 1, times.Sum(), Place: null, measure);
        });
        var plan = new RunPlan("imagined", 1, 1, 1, Workers * TilesEach, Workers * TilesEach, TileSpread.Runs);
        return new RoundClosed(new AdviceBasis(Guid.Empty, 1, 0, round), plan, [.. shards])
        {
            ShardOfTile = [.. Enumerable.Range(0, plan.Tiles).Select(tile => tile / TilesEach)],
            Spares = [.. Enumerable.Range(0, 20).Select(spare => $"spare-{spare}")],
            NextSteps = 1,
        };
    }
}
