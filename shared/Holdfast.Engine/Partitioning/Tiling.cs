namespace Holdfast.Engine.Partitioning;

/// <summary>Which tile each entity is in. It follows from the scenario alone, and is fixed for the run.</summary>
public sealed class Tiling
{
    private const int UsualTiles = 2048;
    private const int MostUsualTiles = 4096;
    private const int EntitiesInALargeTile = 512;

    private readonly int[] tileOfEntity;

    private Tiling(int[] tileOfEntity, int count)
    {
        this.tileOfEntity = tileOfEntity;
        Count = count;
    }

    public int Count { get; }

    /// <summary>So many that a few hot ones cannot set the pace, but never an empty one.</summary>
    public static int UsualCount(int entities) =>
        Math.Min(entities, Math.Clamp(entities / EntitiesInALargeTile, UsualTiles, MostUsualTiles));

    /// <summary>Runs of consecutive ids.</summary>
    public static Tiling Blocks(int entities, int tiles) => CutInOrder([.. Enumerable.Range(0, entities)], tiles);

    /// <summary>Compact patches of equal population. Tiles with consecutive numbers are neighbours.</summary>
    public static Tiling Patches(Model model, int tiles) => CutInOrder(HilbertCurve.Order(model), tiles);

    /// <summary>
    /// Cuts each part into the same number of tiles, so that shards which take runs of tiles get whole parts.
    /// </summary>
    /// <param name="mostTiles">In all. Each part that has entities gets at least one.</param>
    public static Tiling OfParts(int[] partOfEntity, int mostTiles)
    {
        var sizes = partOfEntity.CountBy(part => part).OrderBy(part => part.Key).ToList();
        var each = Math.Max(1, Math.Min(mostTiles / sizes.Count, sizes.Min(part => part.Value)));
        var places = sizes.Index().ToDictionary(part => part.Item.Key, part => part.Index);
        var placed = new long[sizes.Count];
        var tileOfEntity = Array.ConvertAll(partOfEntity, part =>
        {
            var place = places[part];
            return (place * each) + (int)(placed[place]++ * each / sizes[place].Value);
        });
        return new Tiling(tileOfEntity, sizes.Count * each);
    }

    public int TileOf(int entity) => tileOfEntity[entity];

    internal int[] ShardOfEachEntity(IReadOnlyList<int> shardOfTile) =>
        Array.ConvertAll(tileOfEntity, tile => shardOfTile[tile]);

    /// <summary>For each entity, which of so many equal runs of the order it is in.</summary>
    internal static int[] RunsOf(int[] order, int runs)
    {
        var runOfEntity = new int[order.Length];
        for (var place = 0; place < order.Length; place++)
        {
            runOfEntity[order[place]] = (int)((long)place * runs / order.Length);
        }

        return runOfEntity;
    }

    private static Tiling CutInOrder(int[] order, int tiles) => new(RunsOf(order, tiles), tiles);
}
