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

    public int TileOf(int entity) => tileOfEntity[entity];

    internal int[] ShardOfEachEntity(IReadOnlyList<int> shardOfTile) =>
        Array.ConvertAll(tileOfEntity, tile => shardOfTile[tile]);

    private static Tiling CutInOrder(int[] order, int tiles)
    {
        var tileOfEntity = new int[order.Length];
        for (var place = 0; place < order.Length; place++)
        {
            tileOfEntity[order[place]] = (int)((long)place * tiles / order.Length);
        }

        return new Tiling(tileOfEntity, tiles);
    }
}
