using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;
using Holdfast.Scenarios;

namespace Holdfast.Platform.Tests.Fuzz;

/// <summary>Runs two shards until the first is sent a batch, and keeps what it had and heard in that step.</summary>
internal sealed class ShardPair
{
    private const int Tiles = 4;

    public ShardPair(LoadedScenario scenario, int leastSteps)
    {
        var tiling = Tiling.Blocks(scenario.Model.EntityCount, Math.Min(Tiles, scenario.Model.EntityCount));
        int[] shardOfTile = [.. Enumerable.Range(0, tiling.Count).Select(tile => tile % 2)];
        Shard Create(int shard) =>
            Shard.Create(scenario.Model, scenario.Settings, new ShardLayout(tiling, shardOfTile, shard, 2));

        (First, var second) = (Create(0), Create(1));
        First.Start(1);
        second.Start(1);
        while (true)
        {
            Assert.Equal(ShardStatus.Running, First.Status);
            var before = First.StepsDone >= leastSteps ? First.Save() : null;
            First.StepTiles();
            second.StepTiles();
            Notices = [.. First.Mail.Notice, .. second.Mail.Notice];
            Batch = [.. second.Mail.BatchFor(0)];
            if (before is not null && Batch.Length > 0)
            {
                Before = before;
                return;
            }

            second.EndStep(Notices, First.Mail.BatchFor(1));
            First.EndStep(Notices, Batch);
        }
    }

    public Shard First { get; }

    public ShardSnapshot Before { get; }

    public byte[] Notices { get; }

    public byte[] Batch { get; }
}
