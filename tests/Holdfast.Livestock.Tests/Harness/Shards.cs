using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Stepped;

namespace Holdfast.Livestock.Tests.Harness;

/// <summary>Runs an iteration on any number of shards in one thread, carrying their mail by hand.</summary>
internal static class Shards
{
    public const int Seed = 2024;
    private const int TilesInAShard = 3;

    public static Outcome Run(
        LivestockModel model,
        int iteration = 1,
        int count = 1,
        bool reloads = false,
        Action<List<SteppedShard>>? afterStep = null,
        bool writesEverything = false)
    {
        string[] wanted = writesEverything ? ["states", "events", "exposures", "stories"] : ["states"];
        var settings = new RunSettings(Seed, wanted, reloads);
        var tiling = Tiling.Blocks(model.EntityCount, Math.Min(model.EntityCount, TilesInAShard * count));
        var shardOfTile = Enumerable.Range(0, tiling.Count).Select(tile => tile % count).ToArray();
        var shards = Enumerable.Range(0, count)
            .Select(shard => new SteppedShard(model, settings, new ShardLayout(tiling, shardOfTile, shard, count)))
            .ToList();

        shards.ForEach(shard => shard.Start(iteration));
        while (shards[0].Status == ShardStatus.Running)
        {
            Step(shards);
            afterStep?.Invoke(shards);
        }

        if (shards.Find(shard => shard.Failure is not null)?.Failure is { } failure)
        {
            throw new InvalidOperationException($"The model failed in step {failure.Step}.", failure.Exception);
        }

        Assert.All(shards, shard => Assert.Equal(ShardStatus.Finished, shard.Status));
        return new Outcome(model, shards);
    }

    private static void Step(List<SteppedShard> shards)
    {
        shards.ForEach(shard => shard.StepTiles());
        var notices = shards.SelectMany(shard => shard.Mail.Notice.ToArray()).ToArray();
        var batches = Enumerable.Range(0, shards.Count)
            .Select(to => shards.SelectMany(from => from.Mail.BatchFor(to).ToArray()).ToArray())
            .ToArray();
        for (var shard = 0; shard < shards.Count; shard++)
        {
            shards[shard].EndStep(notices, batches[shard]);
        }
    }
}
