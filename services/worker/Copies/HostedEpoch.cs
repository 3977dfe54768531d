using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Rehearsal;

namespace Holdfast.Worker.Copies;

/// <summary>This process's copies in one epoch of one run. Rounds must come in an unbroken chain.</summary>
internal sealed class HostedEpoch : IDisposable
{
    private readonly CancellationTokenSource release = new();
    private readonly WorkerPool pool;
    private readonly WorkerServices services;
    private readonly IExchange? exchange;
    private readonly List<(string Worker, HostedShard Shard)> shards = [];
    private Guid? lastStamp;

    public HostedEpoch(RoundOpened first, WorkerPool pool, WorkerServices services)
    {
        this.pool = pool;
        this.services = services;
        var workers = first.Orders.Select(order => order.Worker).ToList();
        exchange = first.Cut is null
            ? null
            : services.Links.OpenExchange(first.Run, first.Epoch, workers, pool.WakeAll);
        foreach (var (shard, worker) in workers.Index().Where(each => pool.IsAlive(each.Item)))
        {
            shards.Add((worker, new HostedShard(first, shard, exchange, services, release.Token)));
        }
    }

    public int CountCopies(string worker) => shards.Count(each => each.Worker == worker);

    /// <returns>False if the round neither is the last one nor follows it.</returns>
    public bool TryOpen(RoundOpened round)
    {
        if (round.Stamp == lastStamp)
        {
            exchange?.AskAgain();
            shards.ForEach(each => each.Shard.SayAgain());
            return true;
        }

        if (round.Previous != lastStamp || round.Epoch != shards[0].Shard.Epoch)
        {
            return false;
        }

        lastStamp = round.Stamp;
        shards.ForEach(each => _ = Assign(each.Worker, each.Shard, round));
        return true;
    }

    public void Dispose()
    {
        release.Cancel();
        exchange?.Dispose();
        pool.WakeAll();
    }

    private async Task Assign(string worker, HostedShard shard, RoundOpened round)
    {
        if (await shard.Prepare(round))
        {
            var doom = round.Faults.Where(fault => fault.Worker == worker).MinBy(fault => fault.AfterSteps);
            pool.Give(
                worker,
                doom is null || round.IsRest ? shard : new RehearsedDeath(shard, round, doom, pool, services));
        }
    }
}
