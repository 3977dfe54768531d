namespace Holdfast.Profiler.Forecasts;

/// <summary>A round's features, summed by group, by shard and over the run. Whatever is unsound counts as 0.</summary>
internal sealed class RoundFeatures
{
    private const int MostFeatures = 16;

    private readonly int worldCount;

    public RoundFeatures(RoundClosed closed, TileSets groups)
    {
        var first = closed.Shards[0].Measure.Features;
        var isNamed = first is { WorldNames.Count: <= MostFeatures, TileNames.Count: <= MostFeatures };
        Names = isNamed ? $"{string.Join(',', first!.WorldNames)};{string.Join(',', first.TileNames)}" : "";
        worldCount = isNamed ? first!.WorldNames.Count : 0;
        TileCount = isNamed ? first!.TileNames.Count : 0;
        Whole = new float[worldCount + TileCount];
        ByGroup = new float[groups.Count][];
        for (var group = 0; group < ByGroup.Length; group++)
        {
            ByGroup[group] = new float[TileCount];
        }

        var world = (first?.World ?? Floats.None).Read();
        for (var index = 0; index < Math.Min(worldCount, world.Length); index++)
        {
            Whole[index] = (float)Figure.OrZero(world[index]);
        }

        ByShard = new float[closed.Shards.Count][];
        for (var shard = 0; shard < ByShard.Length; shard++)
        {
            ByShard[shard] = new float[TileCount];
            AddRows((closed.Shards[shard].Measure.Features?.Tiles ?? Floats.None).Read(), groups, ByShard[shard]);
        }
    }

    public string Names { get; }

    /// <summary>How many features a tile has.</summary>
    public int TileCount { get; }

    /// <summary>The world's, and then the sums of the tiles'.</summary>
    public float[] Whole { get; }

    public float[][] ByGroup { get; }

    public float[][] ByShard { get; }

    private void AddRows(ReadOnlySpan<float> rows, TileSets groups, float[] ofShard)
    {
        for (; TileCount > 0 && rows.Length > TileCount; rows = rows[(TileCount + 1)..])
        {
            if (!(rows[0] >= 0 && rows[0] < groups.Tiles))
            {
                continue;
            }

            var sums = ByGroup[groups.Of((int)rows[0])];
            for (var index = 0; index < sums.Length; index++)
            {
                var amount = (float)Figure.OrZero(rows[index + 1]);
                sums[index] += amount;
                ofShard[index] += amount;
                Whole[worldCount + index] += amount;
            }
        }
    }
}
