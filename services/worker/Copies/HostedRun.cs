using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Stepped;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Worker.Copies;

/// <summary>One run's copies in this process.</summary>
internal sealed class HostedRun(LoadedScenario scenario, TimeProvider clock)
{
    private Copy?[] copies = [];
    private SharedMemoryExchange? exchange;
    private int lastRound;
    private volatile bool isReleased;

    public bool IsReleased
    {
        get => isReleased;
        set => isReleased = value;
    }

    /// <returns>False if the round has been announced before.</returns>
    public bool TryOpen(RoundOpened round, Action wakeWorkers)
    {
        if (round.Round <= lastRound)
        {
            return false;
        }

        if (lastRound == 0)
        {
            copies = new Copy?[round.Orders.Count];
            exchange = round.Cut is null ? null : new SharedMemoryExchange(copies.Length, wakeWorkers);
        }

        lastRound = round.Round;
        return true;
    }

    /// <summary>Called only by the shard's own worker, which so makes the copy in its own time.</summary>
    public Copy CopyFor(RoundOpened round, int shard) => copies[shard] ??= Create(round, shard);

    private Copy Create(RoundOpened round, int shard)
    {
        var layout = round.Cut is null
            ? ShardLayout.Whole(scenario.Model)
            : new ShardLayout(scenario.Tiling.Value, round.Cut.ShardOfTile, shard, copies.Length);
        var engine = new SteppedShard(scenario.Model, scenario.Settings, layout);
        var log = new RoundLog(engine, shard, scenario.WrittenTables, clock);
        return exchange is null ? new EnsembleCopy(engine, log) : new TiledCopy(engine, log, exchange);
    }
}
