namespace Holdfast.LoadBalancer;

/// <summary>Ways to give out tiles. Tiles with consecutive numbers are neighbours.</summary>
public static class Cuts
{
    /// <summary>A tile of this share of a step is placed before the small ones, which then fill the gaps.</summary>
    private const double LargeShare = 0.1;

    /// <summary>A run of neighbours for each shard, in their present order, which keeps traffic low.</summary>
    public static int[] Contiguous(Workload work, int[] present)
    {
        var firstTiles = Enumerable.Repeat(int.MaxValue, work.Speeds.Length).ToArray();
        for (var tile = present.Length - 1; tile >= 0; tile--)
        {
            firstTiles[present[tile]] = tile;
        }

        var order = Enumerable.Range(0, firstTiles.Length).OrderBy(shard => firstTiles[shard]).ToArray();
        var cut = new int[present.Length];
        var shares = work.FairShares();
        var place = 0;
        var room = shares[order[0]];
        for (var tile = 0; tile < cut.Length; tile++)
        {
            while (room < work.Costs[tile] / 2 && place < order.Length - 1)
            {
                room += shares[order[++place]];
            }

            cut[tile] = order[place];
            room -= work.Costs[tile];
        }

        return cut;
    }

    /// <summary>
    /// Round-robin, weighted by speed. It ignores costs, so it stays good as a hot spot moves.
    /// </summary>
    public static int[] RoundRobin(Workload work)
    {
        var turns = new PriorityQueue<int, (double Turn, int Shard)>(
            work.Speeds.Select((speed, shard) => (shard, (0.5 / speed, shard))));
        var cut = new int[work.Costs.Length];
        for (var tile = 0; tile < cut.Length && turns.TryPeek(out var shard, out var next); tile++)
        {
            cut[tile] = shard;
            turns.DequeueEnqueue(shard, (next.Turn + (1 / work.Speeds[shard]), shard));
        }

        return cut;
    }

    /// <summary>Moves only what the overloaded shards have too much, taken evenly from among their tiles.</summary>
    public static int[] MoveSurplus(Workload work, int[] present)
    {
        var cut = (int[])present.Clone();
        var loads = work.LoadsUnder(present);
        var shares = work.FairShares();
        var surplus = loads.Select((load, shard) => 1 - (shares[shard] / (load - work.FixedSeconds))).ToArray();
        var owed = new double[loads.Length];
        var shed = new List<int>();
        for (var tile = 0; tile < cut.Length; tile++)
        {
            var shard = cut[tile];
            var cost = work.Costs[tile];
            if (cost > 0 && surplus[shard] > 0 && (owed[shard] += surplus[shard] * cost) >= cost / 2)
            {
                owed[shard] -= cost;
                loads[shard] -= cost;
                shed.Add(tile);
            }
        }

        var large = LargeShare * work.IdealSeconds;
        var usual = shed.Count == 0 ? 0 : shed.Average(tile => work.Costs[tile]);
        var soonest = new PriorityQueue<int, double>(
            loads.Select((load, shard) => (shard, (load + usual) / work.Speeds[shard])));
        var largeFirst = shed.Where(tile => work.Costs[tile] > large).OrderByDescending(tile => work.Costs[tile]);
        foreach (var tile in largeFirst.Concat(shed.Where(tile => work.Costs[tile] <= large)))
        {
            var shard = cut[tile] = soonest.Peek();
            loads[shard] += work.Costs[tile];
            soonest.DequeueEnqueue(shard, (loads[shard] + usual) / work.Speeds[shard]);
        }

        return cut;
    }

    /// <summary>How often two neighbours lie in different shards.</summary>
    public static int CountBorders(int[] cut)
    {
        var borders = 0;
        for (var tile = 1; tile < cut.Length; tile++)
        {
            borders += cut[tile] != cut[tile - 1] ? 1 : 0;
        }

        return borders;
    }

    public static int CountMoved(int[] before, int[] after) =>
        before.Where((shard, tile) => after[tile] != shard).Count();
}
