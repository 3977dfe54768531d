using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Rehearsal;

namespace Holdfast.Worker.Copies;

/// <summary>This process's copies in one epoch of one run. A copy's rounds must come in an unbroken chain.</summary>
internal sealed class HostedEpoch(WorkerPool pool, WorkerServices services) : IDisposable
{
    private readonly CancellationTokenSource release = new();
    private readonly List<HostedShard> shards = [];

    /// <summary>Of beaten copies, by shard. One may still owe its part of a checkpoint.</summary>
    private readonly Dictionary<int, ShardClerk> retired = [];
    private IExchange? exchange;
    private RoundOpened? last;

    public int CountCopies(string worker) => shards.Count(shard => shard.Worker == worker);

    public IEnumerable<CopyProgress> Glimpse(string worker) =>
        shards.Where(shard => shard.Worker == worker).Select(shard => shard.Glimpse()).OfType<CopyProgress>();

    /// <returns>False if the round needs a copy here that is not as the round before left it.</returns>
    public bool TryOpen(RoundOpened round)
    {
        if (round.Stamp == last?.Stamp)
        {
            Repeat(round);
            return true;
        }

        var holders = round.Orders.Index().Where(each => pool.IsAlive(each.Item.Worker)).ToList();
        var kept = round.Previous == last?.Stamp
            ? shards.FindAll(shard => round.Orders[shard.Shard].Worker == shard.Worker)
            : [];
        var lacking = holders.FindAll(each => !kept.Exists(shard => shard.Shard == each.Index));
        var isLate = round.Round <= last?.Round;
        if (isLate || (round.Previous is not null && lacking.Exists(each => !each.Item.IsJoining)))
        {
            return holders.Count == 0;
        }

        shards.Except(kept).ToList().ForEach(Retire);
        lacking.ForEach(each => Host(round, each.Item.Worker, each.Index));
        var before = exchange;
        before?.Dispose();
        (last, exchange) = (round, shards.Count > 0 ? services.Links.OpenExchange(round, before, pool.WakeAll) : null);
        shards.ForEach(shard => _ = Assign(shard, round, exchange!));
        StartBackups(round);
        return true;
    }

    public void Dispose()
    {
        release.Cancel();
        shards.ForEach(shard => shard.Retire());
        exchange?.Dispose();
        pool.WakeAll();
    }

    private static int CountBackups(RoundOpened round) => round.Orders.Count(order => order.Backup is not null);

    private void Repeat(RoundOpened round)
    {
        exchange?.Follow(round);
        if (CountBackups(round) > CountBackups(last!))
        {
            StartBackups(last = round);
            return;
        }

        shards.Select(shard => shard.Clerk).Concat(retired.Values).ToList().ForEach(clerk => clerk.SayAgain());
    }

    private void StartBackups(RoundOpened round)
    {
        foreach (var (shard, order) in round.Orders.Index())
        {
            if (order.Backup is { } worker
                && pool.IsAlive(worker)
                && !shards.Exists(each => each.Shard == shard && each.Worker == worker))
            {
                exchange ??= services.Links.OpenExchange(round, before: null, pool.WakeAll);
                _ = Assign(Host(round, worker, shard), round, exchange);
            }
        }
    }

    private HostedShard Host(RoundOpened round, string worker, int shard)
    {
        var clerk = new ShardClerk(round.Run, round.Epoch, shard, services, release.Token);
        shards.Add(new HostedShard(worker, shard, clerk, services.Clock));
        return shards[^1];
    }

    private void Retire(HostedShard shard)
    {
        shard.Retire();
        shards.Remove(shard);
        if (shard.Clerk.HasSaved)
        {
            retired[shard.Shard] = shard.Clerk;
        }

        pool.WakeAll();
    }

    private async Task Assign(HostedShard shard, RoundOpened round, IExchange ofRound)
    {
        if (await shard.Clerk.Fetch(round) is { } paused)
        {
            var rehearsal = new Rehearsals(round, shard.Worker, pool, services);
            shard.Assign(new Assignment(round, ofRound, paused, rehearsal.Wrap));
            pool.Give(shard.Worker, rehearsal.Wrap(shard));
        }
    }
}
