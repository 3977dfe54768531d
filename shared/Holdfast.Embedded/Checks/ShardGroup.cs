using Holdfast.Engine;
using Holdfast.Engine.Events.Statistics;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;
using Holdfast.Scenarios;

namespace Holdfast.Embedded.Checks;

/// <summary>
/// All the shards of a scenario's first iteration, stepped on one thread. So state that they wrongly share does the
/// same harm every time, where threads would leave it to chance.
/// </summary>
internal sealed class ShardGroup
{
    private const int ShardsInACut = 3;

    private readonly LoadedScenario scenario;
    private readonly List<ShardLayout> layouts;

    public ShardGroup(LoadedScenario scenario, bool isCut)
    {
        this.scenario = scenario;
        layouts = isCut ? Deal(scenario) : [ShardLayout.Whole(scenario.Model)];
        Shards = layouts.ConvertAll(Create);
        Shards.ForEach(shard => shard.Start(scenario.Plan.FirstIteration));
        Statistics = new StatisticHashes(scenario.Model);
        Shards.ForEach(Statistics.Watch);
    }

    public StatisticHashes Statistics { get; }

    public List<Shard> Shards { get; }

    public long StepsDone => Shards[0].StepsDone;

    public bool IsRunning => Shards.TrueForAll(shard => shard.Status == ShardStatus.Running);

    /// <summary>Of several, the one that a single shard would most likely have met first.</summary>
    public ModelFailure? Failure =>
        Shards.Select(shard => shard.Failure).OfType<ModelFailure>().MinBy(failure => failure.Entity ?? -1);

    /// <summary>Goes on until one more step is done, or the iteration is over.</summary>
    public void Step()
    {
        var before = StepsDone;
        while (IsRunning && StepsDone == before)
        {
            Exchange();
        }
    }

    /// <summary>Puts a new shard in the place of each, which knows only what that one saved.</summary>
    public void Reload(IReadOnlyList<ShardSnapshot> snapshots)
    {
        for (var shard = Shards.Count - 1; shard >= 0; shard--)
        {
            Shards[shard].Release();
            Shards[shard] = Create(layouts[shard]);
            Shards[shard].Load(snapshots[shard]);
            Statistics.Watch(Shards[shard]);
        }
    }

    private static List<ShardLayout> Deal(LoadedScenario scenario)
    {
        var entities = scenario.Model.EntityCount;
        var count = Math.Clamp(entities, 1, ShardsInACut);
        var tiling = scenario.Tiling.Value.Count >= count ? scenario.Tiling.Value : Tiling.Blocks(entities, count);
        var shardOfTile = Enumerable.Range(0, tiling.Count).Select(tile => tile % count).ToArray();
        return [.. Enumerable.Range(0, count).Select(shard => new ShardLayout(tiling, shardOfTile, shard, count))];
    }

    /// <summary>Conservative, since only then does a step end at the same time for every cut.</summary>
    private Shard Create(ShardLayout layout)
    {
        var settings = scenario.Settings;
        var events = settings.Events.Plainly();
        return Shard.Create(scenario.Model, settings with { ReloadsEveryStep = false, Events = events }, layout);
    }

    private void Exchange()
    {
        // Backwards, so that entities act in another order even when each shard has only one tile.
        var backwards = Enumerable.Range(0, Shards.Count).Reverse().ToList();
        var notices = new List<byte>();
        var batches = Shards.ConvertAll(_ => new List<byte>());
        foreach (var source in backwards)
        {
            Shards[source].StepTiles();
            notices.AddRange(Shards[source].Mail.Notice);
            backwards.ForEach(destination => batches[destination].AddRange(Shards[source].Mail.BatchFor(destination)));
        }

        backwards.ForEach(shard => Shards[shard].EndStep([.. notices], [.. batches[shard]]));
    }
}
