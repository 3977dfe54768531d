using Holdfast.Engine.Partitioning;

namespace Holdfast.Engine.Stepped;

/// <summary>
/// The features from which work is forecast. Only the first shard gives the names and the world's part.
/// </summary>
/// <param name="Tiles">For each tile that has any, its number and then its features.</param>
public sealed record ShardFeatures(
    IReadOnlyList<string> WorldNames,
    IReadOnlyList<string> TileNames,
    float[] World,
    float[] Tiles);

/// <summary>Asks a shard's world and tiles for their features.</summary>
internal sealed class FeatureReader(SteppedModel model, ShardLayout layout)
{
    private TileFeatures? sums;

    /// <summary>A shard that is alone has nothing to balance.</summary>
    private bool isOn = layout.ShardCount > 1 && model.WorldFeatureNames.Count + model.TileFeatureNames.Count > 0;

    public ShardFeatures? Read(World world, Tile tile)
    {
        try
        {
            return isOn ? Ask(world, tile) : null;
        }
        catch (Exception)
        {
            // One worker would never have asked, and a run's outcome must not depend on the number of workers.
            isOn = false;
            return null;
        }
    }

    private ShardFeatures Ask(World world, Tile tile)
    {
        sums ??= new TileFeatures(layout.Tiling.Count, model.TileFeatureNames.Count, layout.Tiling.TileOf);
        tile.Describe(sums);
        if (layout.Shard != 0)
        {
            return new ShardFeatures([], [], [], sums.TakeRows());
        }

        var figures = new double[model.WorldFeatureNames.Count];
        world.Describe(figures);
        var narrowed = Array.ConvertAll(figures, figure => (float)figure);
        return new ShardFeatures(model.WorldFeatureNames, model.TileFeatureNames, narrowed, sums.TakeRows());
    }
}
