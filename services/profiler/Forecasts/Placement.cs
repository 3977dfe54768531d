namespace Holdfast.Profiler.Forecasts;

/// <summary>Where a round's tiles were. It is summed over several times a round, so it is kept as an array.</summary>
internal sealed class Placement(RoundClosed closed)
{
    private readonly int[] shardOfTile = closed.ShardOfTile as int[] ?? [.. closed.ShardOfTile];

    /// <returns>By shard, what its tiles cost together. A tile that is in no known shard is left out.</returns>
    public double[] Sum(ReadOnlySpan<float> costs)
    {
        var sums = new double[closed.Shards.Count];
        for (var tile = 0; tile < costs.Length; tile++)
        {
            var shard = shardOfTile[tile];
            if ((uint)shard < (uint)sums.Length)
            {
                sums[shard] += costs[tile];
            }
        }

        return sums;
    }

    /// <summary>Makes each shard's tiles add up to what is wanted, and keeps their shares.</summary>
    public void ScaleTo(double[] wanted, float[] costs)
    {
        var sums = Sum(costs);
        for (var tile = 0; tile < costs.Length; tile++)
        {
            var shard = shardOfTile[tile];
            if ((uint)shard < (uint)sums.Length && costs[tile] > 0)
            {
                costs[tile] = (float)(costs[tile] * wanted[shard] / sums[shard]);
            }
        }
    }
}
