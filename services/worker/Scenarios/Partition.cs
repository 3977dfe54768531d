using Holdfast.Engine.Partitioning;

namespace Holdfast.Worker.Scenarios;

/// <summary>The scenario's <c>partition</c>: how a single iteration is cut into tiles.</summary>
/// <param name="Tiles">Zero if the scenario leaves it to us.</param>
internal sealed record Partition(string Strategy, int Tiles)
{
    private const int MostTiles = 65_536;
    private static readonly string[] Strategies = ["auto", "block", "round-robin", "spatial"];

    public static Partition Read(MapReader keys) => new(
        Strategies[keys["strategy"].Choice(Strategies, fallback: 0)],
        keys["tiles"].Integer(fallback: 0, min: 1, max: MostTiles));

    public (int Tiles, TileSpread Spread, Lazy<Tiling> Tiling) Cut(Model model)
    {
        var entities = model.EntityCount;
        var tiles = Math.Max(1, Tiles == 0 ? Tiling.UsualCount(entities) : Math.Min(Tiles, entities));
        var isSpatial = Strategy is "auto" or "spatial" && entities > 0 && model.PositionOf(0) is not null;

        // An outbreak starts in one place, so whole regions would leave all but one worker idle.
        var isDealt = Strategy == "round-robin" || (isSpatial && Strategy == "auto");
        var spread = isDealt ? TileSpread.Dealt : TileSpread.Runs;
        return (tiles, spread, new(() => isSpatial ? Tiling.Patches(model, tiles) : Tiling.Blocks(entities, tiles)));
    }
}
