using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Partitioning.Graphs;

namespace Holdfast.Scenarios;

/// <param name="Parts">Null if the tiles suit any number of workers.</param>
internal sealed record TileCut(
    int Tiles,
    TileSpread Spread,
    Lazy<Tiling> Tiling,
    Lazy<TrafficGraph> Traffic,
    int? Parts)
{
    public PartitionReport? Report { get; init; }
}

/// <summary>The scenario's <c>partition</c>: how a single iteration is cut into tiles.</summary>
public sealed class Partition
{
    public const int MostParts = 1024;

    private const int MostTiles = 65_536;

    /// <summary>For a cluster, whose workers are not known when its scenario is read.</summary>
    private const int UsualParts = 16;

    private readonly Strategy strategy;
    private readonly int tiles;
    private readonly int parts;
    private readonly bool samples;
    private readonly SettingReader strategyKey;
    private readonly SettingReader trafficKey;
    private readonly SettingReader map;

    private Partition(MapReader keys)
    {
        strategyKey = keys["strategy"];
        trafficKey = keys["traffic"];
        map = keys["map"];
        strategy = (Strategy)strategyKey.Choice(Names, fallback: (int)(map.IsGiven ? Strategy.Map : Strategy.Auto));
        tiles = keys["tiles"].Integer(fallback: 0, min: 1, max: MostTiles);
        parts = keys["parts"].Integer(fallback: 0, min: 1, max: MostParts);
        samples = trafficKey.Choice(["declared", "sampled"], fallback: 0) == 1;
        if (map.IsGiven != (strategy == Strategy.Map))
        {
            strategyKey.Error("A map and the strategy 'map' go together.", "Give both, or neither.");
        }
    }

    /// <summary>In the order of <see cref="Strategy"/>.</summary>
    public static IReadOnlyList<string> Names { get; } =
        ["auto", "block", "round-robin", "hash", "random", "spatial", "spectral", "bisection", "map"];

    public static PartitionReport Judge(Strategy strategy, TrafficGraph traffic, int[] partOfEntity, int parts)
    {
        var (cut, balance, loadBalance) = PartitionQuality.Of(traffic, partOfEntity, parts);
        return new PartitionReport(Names[(int)strategy], parts, cut, balance, loadBalance);
    }

    internal static Partition Read(MapReader keys) => new(keys);

    internal int CountParts(Model model, int iterations, int? workers)
    {
        // Many iterations are run whole, and so have no use for parts.
        var wanted = parts > 0 ? parts : iterations >= (workers ?? UsualParts) ? 1 : workers ?? UsualParts;
        return Math.Max(1, Math.Min(wanted, Math.Min(model.EntityCount, tiles > 0 ? tiles : MostParts)));
    }

    /// <returns>Null if an error was reported.</returns>
    internal TileCut? Cut(Model model, RunSettings settings, int iteration, int partCount)
    {
        var entities = model.EntityCount;
        var links = samples ? null : model.Links;
        var traffic = new Lazy<TrafficGraph>(
            () => links is null ? TrafficSample.Of(model, settings, iteration) : TrafficGraph.Of(entities, links));
        var count = Math.Max(1, tiles == 0 ? Tiling.UsualCount(entities) : Math.Min(tiles, entities));
        var hasPlaces = entities > 0 && model.PositionOf(0) is not null;
        var knowsTraffic = samples || links is not null || strategy is Strategy.Spectral or Strategy.Bisection;
        var blocks = new TileCut(count, TileSpread.Runs, new(() => Tiling.Blocks(entities, count)), traffic, null);
        if (entities == 0)
        {
            return blocks;
        }

        if (hasPlaces && (strategy == Strategy.Spatial || (strategy == Strategy.Auto && !samples)))
        {
            // An outbreak starts in one place, so whole regions would leave all but one worker idle.
            var spread = strategy == Strategy.Auto ? TileSpread.Dealt : TileSpread.Runs;
            return blocks with { Spread = spread, Tiling = new(() => Tiling.Patches(model, count)) };
        }

        if (!knowsTraffic && strategy is Strategy.Auto or Strategy.Block or Strategy.Spatial)
        {
            return blocks;
        }

        try
        {
            return partCount == 1 && strategy != Strategy.Map
                ? blocks with { Parts = 1 }
                : CutIntoParts(model, settings.Seed, blocks with { Parts = partCount }, knowsTraffic);
        }
        catch (ArgumentException error)
        {
            trafficKey.Error($"The model's links cannot be used. {error.Message}", "Set partition.traffic to sampled.");
            return null;
        }
    }

    private TileCut? CutIntoParts(Model model, long seed, TileCut cut, bool knowsTraffic)
    {
        var chosen = strategy == Strategy.Spatial ? Strategy.Block : strategy;
        var count = cut.Parts!.Value;
        int[]? partOfEntity;
        if (strategy == Strategy.Auto)
        {
            (chosen, partOfEntity) = Partitioner.ChooseBest(model, count, cut.Traffic);
        }
        else if (strategy == Strategy.Map)
        {
            partOfEntity = PartitionMap.Read(map, model);
            count = map.Items().Count;
        }
        else
        {
            partOfEntity = Partitioner.Assign(chosen, model, count, seed, cut.Traffic);
        }

        if (partOfEntity is null)
        {
            return null;
        }

        var tiling = Tiling.OfParts(partOfEntity, cut.Tiles);
        return cut with
        {
            Tiles = tiling.Count,
            Tiling = new(tiling),
            Parts = strategy == Strategy.Map ? null : count,
            Report = knowsTraffic ? Judge(chosen, cut.Traffic.Value, partOfEntity, count) : null,
        };
    }
}
