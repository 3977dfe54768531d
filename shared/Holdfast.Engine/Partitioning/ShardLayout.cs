namespace Holdfast.Engine.Partitioning;

/// <summary>One shard's view of where the tiles are.</summary>
public sealed record ShardLayout(Tiling Tiling, IReadOnlyList<int> ShardOfTile, int Shard, int ShardCount)
{
    /// <summary>A whole iteration as one tile, which exchanges nothing.</summary>
    public static ShardLayout Whole(Model model) => new(Tiling.Blocks(model.EntityCount, 1), [0], 0, 1);
}
