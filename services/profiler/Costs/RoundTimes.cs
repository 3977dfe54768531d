namespace Holdfast.Profiler.Costs;

/// <summary>A round's measurements, by tile and as the clock gave them. Whatever was unsound is left out.</summary>
public sealed class RoundTimes
{
    public RoundTimes(RoundClosed closed, ReadOnlySpan<float> earlierCosts)
    {
        var cut = closed.ShardOfTile ?? [.. Enumerable.Range(0, closed.Shards.Count)];
        TileSeconds = new float[cut.Count];
        TilesOf = [.. closed.Shards.Select(_ => new List<int>())];
        FixedSeconds = new double?[closed.Shards.Count];
        for (var tile = 0; tile < cut.Count; tile++)
        {
            TilesOf.ElementAtOrDefault(cut[tile])?.Add(tile);
        }

        foreach (var (shard, outcome) in closed.Shards.Index())
        {
            if (outcome.Steps > 0 && Figure.IsSound(outcome.WorkSeconds))
            {
                Share(shard, outcome.WorkSeconds / outcome.Steps, outcome.Measure.TileSeconds.Read(), earlierCosts);
            }
        }
    }

    /// <summary>For a step.</summary>
    public float[] TileSeconds { get; }

    /// <summary>By shard.</summary>
    public List<int>[] TilesOf { get; }

    /// <summary>By shard, the part of a step that belongs to no tile. Null if the shard was not measured.</summary>
    public double?[] FixedSeconds { get; }

    public bool IsMeasured(int shard) => FixedSeconds[shard] is not null;

    private void Share(int shard, double stepSeconds, ReadOnlySpan<float> timed, ReadOnlySpan<float> earlierCosts)
    {
        var tiles = TilesOf[shard];
        var isTimed = timed.Length == tiles.Count && Figure.AreSound(timed);
        var sum = 0.0;
        for (var place = 0; place < tiles.Count; place++)
        {
            var earlier = earlierCosts.IsEmpty ? 0 : earlierCosts[tiles[place]];
            sum += TileSeconds[tiles[place]] = isTimed ? timed[place] : earlier;
        }

        FixedSeconds[shard] = isTimed ? Math.Max(0, stepSeconds - sum) : 0;

        // With no times of their own, tiles share the shard's as they did before, or else evenly.
        for (var place = 0; !isTimed && place < tiles.Count; place++)
        {
            var share = sum > 0 ? TileSeconds[tiles[place]] / sum : 1.0 / tiles.Count;
            TileSeconds[tiles[place]] = (float)(share * stepSeconds);
        }
    }
}
