namespace Holdfast.LoadBalancer;

/// <summary>
/// The dynamic split and merge of Sui, Harvey and Pallickara, section III. It goes by the last round's times: two
/// neighbours that are quick together are merged, and each worker that is then free takes half of a slowest shard.
/// </summary>
public static class SplitAndMerge
{
    private const double MergedShareOfSlowest = 0.7;
    private const double LeastGain = 0.05;

    public static MoveAdvised? Advise(RoundForecast forecast)
    {
        if (Workload.Of(forecast) is not { } work)
        {
            return null;
        }

        int[] present = [.. forecast.Closed.ShardOfTile!];
        var tilesOf = Array.ConvertAll(work.Speeds, _ => new List<int>());
        for (var tile = 0; tile < present.Length; tile++)
        {
            tilesOf[present[tile]].Add(tile);
        }

        var without = work.SecondsUnder(present);
        Merge(work, tilesOf, work.LoadsUnder(present), without);
        Split(work, tilesOf);
        var cut = new int[present.Length];
        foreach (var (shard, tiles) in tilesOf.Index())
        {
            tiles.ForEach(tile => cut[tile] = shard);
        }

        var cost = new MoveCost();
        cost.Observe(forecast.Closed);
        var prospect = new Prospect("split and merge", without, work.SecondsUnder(cut), cost.Seconds);
        return prospect.SecondsWith < (1 - LeastGain) * without
            ? new MoveAdvised(forecast.Closed.Basis, cut, forecast.Closed.Joiners, prospect)
            : null;
    }

    private static void Merge(Workload work, List<int>[] tilesOf, double[] loads, double slowest)
    {
        var order = Enumerable.Range(0, tilesOf.Length)
            .Where(shard => tilesOf[shard].Count > 0)
            .OrderBy(shard => tilesOf[shard][0])
            .ToList();
        for (var place = 0; place + 1 < order.Count; place++)
        {
            var one = order[place];
            var other = order[place + 1];
            if ((loads[one] + loads[other]) / work.Speeds[one] < MergedShareOfSlowest * slowest)
            {
                tilesOf[one].AddRange(tilesOf[other]);
                tilesOf[other].Clear();
                place++;
            }
        }
    }

    private static void Split(Workload work, List<int>[] tilesOf)
    {
        double SecondsOf(int shard) => tilesOf[shard].Sum(tile => (double)work.Costs[tile]) / work.Speeds[shard];

        var shards = Enumerable.Range(0, tilesOf.Length).ToList();
        var slowest = new PriorityQueue<int, double>(
            shards.Where(shard => tilesOf[shard].Count > 1).Select(shard => (shard, -SecondsOf(shard))));
        foreach (var free in shards.FindAll(shard => tilesOf[shard].Count == 0).OrderBy(shard => -work.Speeds[shard]))
        {
            // Half a shard takes no less time on a worker of half the speed.
            if (!slowest.TryDequeue(out var busy, out _) || 2 * work.Speeds[free] <= work.Speeds[busy])
            {
                return;
            }

            var half = tilesOf[busy].Count / 2;
            tilesOf[free] = tilesOf[busy][half..];
            tilesOf[busy] = tilesOf[busy][..half];
            foreach (var shard in ((int[])[busy, free]).Where(shard => tilesOf[shard].Count > 1))
            {
                slowest.Enqueue(shard, -SecondsOf(shard));
            }
        }
    }
}
