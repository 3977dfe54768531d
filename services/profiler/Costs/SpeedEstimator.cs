using System.Runtime.InteropServices;
using TileTimes = System.Collections.Generic.List<(double Expected, double Taken)>;

namespace Holdfast.Profiler.Costs;

/// <summary>
/// Tells a slow machine from a heavy shard. A machine slows all its tiles alike, and nobody else's. A mistake costs
/// little: the shard is relieved either way, and its tiles show their true cost on their next worker. Thinking a worker
/// fast by mistake would cost much, so none is ever thought faster than its benchmark.
/// </summary>
/// <param name="benchmarkOf">A worker's speed as far as its machine shows it, or 1.</param>
public sealed class SpeedEstimator(Func<string, double> benchmarkOf)
{
    private const double Slowest = 1e-4;
    private const double Fastest = 1e4;

    /// <summary>Smaller changes are left to show in the tiles' costs.</summary>
    private const double LeastChange = 1.2;
    private const int Groups = 8;
    private const double AgreeingShare = 0.75;

    /// <summary>An idle worker is not measured, so its speed is taken to recover by this factor a round.</summary>
    private const double RecoveryFactor = 1.02;

    private readonly Dictionary<string, double> speeds = [];

    /// <summary>By tile, its worker in the round before.</summary>
    private string?[] holders = [];
    private (int Epoch, int Placement) placement;

    public double this[string worker] => speeds.TryGetValue(worker, out var speed) ? speed : Benchmark(worker);

    /// <param name="costs">What the tiles cost at speed 1 before this round. Empty if that is not known.</param>
    public void Observe(RoundClosed closed, RoundTimes times, ReadOnlySpan<float> costs)
    {
        var earlier = closed.Shards.Select(outcome => this[outcome.Worker]).ToList();
        if (!costs.IsEmpty)
        {
            var hasMoved = placement != (closed.Basis.Epoch, closed.Basis.Placement);
            CompareTiles(closed, times, costs, hasMoved ? JudgeByMovedTiles(closed, times, costs) : []);
        }

        placement = (closed.Basis.Epoch, closed.Basis.Placement);
        holders = [.. closed.ShardOfTile.Select(shard => closed.Shards.ElementAtOrDefault(shard)?.Worker)];

        foreach (var (shard, outcome) in closed.Shards.Index())
        {
            Set(outcome.Worker, this[outcome.Worker]);
            if (outcome.Loser is { } loser)
            {
                // If the winner has only now slowed down, its backup began late, and may have lost for that alone.
                Set(loser, Math.Min(this[loser], Math.Max(earlier[shard], this[outcome.Worker]) / LeastChange));
            }
            else if (times.TilesOf[shard].Count == 0)
            {
                Recover(outcome.Worker);
            }
        }

        closed.Spares.Where(speeds.ContainsKey).ToList().ForEach(Recover);
    }

    /// <returns>How many times as long as expected nearly all of a shard's tiles took, or 1 if they disagree.</returns>
    private static double CommonRatio(TileTimes tiles)
    {
        // Single tiles are too noisy to compare.
        var ratios = tiles.Chunk(Math.Max(1, (tiles.Count + Groups - 1) / Groups))
            .Select(group => group.Sum(tile => tile.Taken) / group.Sum(tile => tile.Expected))
            .ToList();
        var whole = tiles.Sum(tile => tile.Taken) / tiles.Sum(tile => tile.Expected);
        var agreeing = ratios.Count(ratio => whole > 1 ? ratio > LeastChange : ratio < 1 / LeastChange);
        var isCommon =
            agreeing >= AgreeingShare * ratios.Count && whole is > LeastChange or (> 0 and < 1 / LeastChange);
        return isCommon ? whole : 1;
    }

    /// <summary>
    /// A worker that was slow from the start has only seemed to have heavy tiles. It shows when those that it gave away
    /// are all cheaper elsewhere, while those that it kept are not.
    /// </summary>
    /// <returns>The workers that it found slow.</returns>
    private HashSet<string> JudgeByMovedTiles(RoundClosed closed, RoundTimes times, ReadOnlySpan<float> costs)
    {
        var given = new Dictionary<string, TileTimes>();
        var kept = new Dictionary<string, TileTimes>();
        foreach (var (shard, outcome) in closed.Shards.Index().Where(each => times.IsMeasured(each.Index)))
        {
            var speed = this[outcome.Worker];
            foreach (var tile in times.TilesOf[shard])
            {
                if (tile < holders.Length && holders[tile] is { } holder)
                {
                    var byHolder = holder == outcome.Worker ? kept : given;
                    (CollectionsMarshal.GetValueRefOrAddDefault(byHolder, holder, out _) ??= [])
                        .Add((costs[tile], times.TileSeconds[tile] * speed));
                }
            }
        }

        var judged = new HashSet<string>();
        foreach (var (worker, tiles) in given.Where(each => each.Value.Count >= Groups))
        {
            var isUnchanged = kept.TryGetValue(worker, out var own) && CommonRatio(own) == 1;
            if (isUnchanged && CommonRatio(tiles) is < 1 and var ratio)
            {
                Set(worker, this[worker] * ratio);
                judged.Add(worker);
            }
        }

        return judged;
    }

    private void CompareTiles(RoundClosed closed, RoundTimes times, ReadOnlySpan<float> costs, HashSet<string> judged)
    {
        var ratios = new Dictionary<int, double>();
        double rise = 0, fall = 0;
        foreach (var (shard, outcome) in closed.Shards.Index().Where(each => times.IsMeasured(each.Index)))
        {
            var speed = this[outcome.Worker];
            var tiles = new TileTimes();
            var change = 0.0;
            foreach (var tile in times.TilesOf[shard])
            {
                change += (times.TileSeconds[tile] * speed) - costs[tile];
                tiles.Add((costs[tile] / speed, times.TileSeconds[tile]));
            }

            rise = rise + Math.Max(0, change);
            fall = fall + Math.Max(0, -change);
            var isNews = !judged.Contains(outcome.Worker) && tiles.Exists(tile => tile.Expected > 0);
            ratios[shard] = isNews ? CommonRatio(tiles) : 1;
        }

        // Work that rises in one place as it falls in another has only wandered.
        var hasWandered = Math.Min(rise, fall) > Math.Max(rise, fall) / 2;
        var usualSeconds = -Figure.Median(ratios.Keys.Select(shard => -SecondsOf(shard)));

        // A change that most shards share comes from the model. Of two shards, the unchanged one is the reference.
        var shared = Figure.Median(ratios.Count % 2 == 0 ? ratios.Values.Append(1) : ratios.Values);
        foreach (var (shard, ratio) in ratios.Where(each => each.Value != 1))
        {
            var worker = closed.Shards[shard].Worker;
            var own = ratio / shared;

            // The times of a shard that holds nobody up may be all noise.
            var isSlower = own > LeastChange && !hasWandered && SecondsOf(shard) > LeastChange * usualSeconds;
            if (isSlower || own < 1 / LeastChange)
            {
                Set(worker, Math.Min(this[worker] / own, Benchmark(worker)));
            }
        }

        double SecondsOf(int shard) => times.TilesOf[shard].Sum(tile => (double)times.TileSeconds[tile]);
    }

    private void Recover(string worker) =>
        Set(worker, Math.Max(this[worker], Math.Min(Benchmark(worker), this[worker] * RecoveryFactor)));

    private void Set(string worker, double speed) => speeds[worker] = Math.Clamp(speed, Slowest, Fastest);

    private double Benchmark(string worker) => benchmarkOf(worker) is var speed
        && speed is (>= Slowest and < 1 / LeastChange) or (> LeastChange and <= Fastest) ? speed : 1;
}
