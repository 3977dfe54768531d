namespace Holdfast.Profiler.Forecasts;

/// <summary>Sums and scales the costs of tiles by the set that each is in: a shard, or a group of neighbours.</summary>
internal sealed class TileSets(int[] setOfTile, int count)
{
    public int Tiles => setOfTile.Length;

    public int Count => count;

    /// <summary>By the shards that a round's tiles were in.</summary>
    public static TileSets ByShard(RoundClosed closed) =>
        new(closed.ShardOfTile as int[] ?? [.. closed.ShardOfTile], closed.Shards.Count);

    /// <summary>
    /// By runs of consecutive tiles, which are neighbours. A single tile's time is mostly noise, and forecasting groups
    /// costs the same however many tiles there are.
    /// </summary>
    public static TileSets ByGroup(int tiles)
    {
        const int MostGroups = 64;
        var size = Math.Max(1, (tiles + MostGroups - 1) / MostGroups);
        return new([.. Enumerable.Range(0, tiles).Select(tile => tile / size)], (tiles + size - 1) / size);
    }

    public int Of(int tile) => setOfTile[tile];

    /// <returns>By set, what its tiles cost together. A tile that is in no known set is left out.</returns>
    public double[] Sum(ReadOnlySpan<float> costs)
    {
        var sums = new double[count];
        for (var tile = 0; tile < costs.Length; tile++)
        {
            var set = setOfTile[tile];
            if ((uint)set < (uint)sums.Length)
            {
                sums[set] += costs[tile];
            }
        }

        return sums;
    }

    /// <summary>Makes each set's tiles add up to what is wanted, and keeps their shares.</summary>
    public void ScaleTo(double[] wanted, float[] costs)
    {
        var sums = Sum(costs);
        for (var tile = 0; tile < costs.Length; tile++)
        {
            var set = setOfTile[tile];
            if ((uint)set < (uint)sums.Length && costs[tile] > 0)
            {
                costs[tile] = (float)(costs[tile] * wanted[set] / sums[set]);
            }
        }
    }
}
