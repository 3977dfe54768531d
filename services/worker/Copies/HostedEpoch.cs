using Holdfast.Engine.Stepped;
using Holdfast.Hosting;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Replicas;
using Holdfast.Worker.Shares;

namespace Holdfast.Worker.Copies;

/// <summary>This process's copies in one epoch of one run. A copy's rounds must come in an unbroken chain.</summary>
internal sealed class HostedEpoch(WorkerPool pool, WorkerServices services) : IDisposable
{
    private readonly CancellationTokenSource release = new();
    private readonly OrderedDictionary<CopyName, HostedCopy> copies = [];
    private readonly RoundExchanges exchanges = new(pool, services.Links);

    /// <summary>Of copies that were retired, by shard. One may still owe its part of a checkpoint.</summary>
    private readonly Dictionary<int, CopyReporter> retired = [];

    /// <summary>Of the open round. See <see cref="RoundOpened.IsRepeat"/>.</summary>
    private bool hasMissedOpening;

    /// <summary>Null before the first.</summary>
    public RoundOpened? Round { get; private set; }

    public IEnumerable<HostedCopy> CopiesOf(string worker) => copies.Values.Where(copy => copy.Name.Worker == worker);

    /// <returns>False if the round needs a copy that this process has lost.</returns>
    public bool TryOpen(RoundOpened round)
    {
        if (Round is { } open && round.Stamp == open.Stamp)
        {
            Repeat(round, open);
            return true;
        }

        var (kept, added, lost) =
            CopyChanges.For(round, round.Previous == Round?.Stamp ? copies.Keys : [], pool.IsAlive);
        if (round.Round <= Round?.Round || (lost.Count > 0 && round.Replication == ReplicationMode.None))
        {
            return kept.Count + added.Count + lost.Count == 0;
        }

        copies.Keys.Except(kept).ToList().ForEach(Retire);
        added.ForEach(name => Add(round, name));
        Round = round;
        hasMissedOpening = round.IsRepeat;
        exchanges.Open(round, copies.Keys.Select(name => name.Worker));
        var world = CanShareWorld(round) ? new SharedWorld(pool.WakeAll) : null;
        copies.Values.ToList().ForEach(copy => _ = Assign(copy, round, world));
        StartBackups(round);
        Abstain(round);
        return true;
    }

    /// <returns>Workers that should have copies from the previous round, if this process has never run one.</returns>
    public List<string> ListRestarted(RoundOpened round)
    {
        var old = CopyChanges.ListWanted(round, pool.IsAlive).Where(copy => !CopyChanges.IsNew(round, copy));
        return Round is null ? [.. old.Select(copy => copy.Worker).Distinct()] : [];
    }

    public void Dispose()
    {
        release.Cancel();
        copies.Keys.ToList().ForEach(Retire);
        exchanges.Dispose();
    }

    private static int CountBackups(RoundOpened round) => round.Orders.Count(order => order.Backup is not null);

    /// <summary>
    /// Whether the round makes every copy anew, and all of them here. A replica must have its own world, and so must a
    /// backup, so no worker may be left over to become one.
    /// </summary>
    private bool CanShareWorld(RoundOpened round) =>
        (round.Previous is null || round.Cut.IsMove)
        && round is { Replication: ReplicationMode.None, AllowsBackups: false, Orders.Count: > 1 }
        && pool.Alive.ToHashSet().SetEquals(round.Orders.Select(order => order.Worker));

    private void Repeat(RoundOpened round, RoundOpened open)
    {
        exchanges.Follow(round);
        if (CountBackups(round) > CountBackups(open))
        {
            Round = round;
            StartBackups(round);
            return;
        }

        copies.Values.Select(copy => copy.Reporter).Concat(retired.Values).ToList()
            .ForEach(each => each.RepeatReports());
        Abstain(round);
    }

    /// <summary>Reports the replicas that this process has lost, so that the voter does not wait for them.</summary>
    private void Abstain(RoundOpened round)
    {
        foreach (var (shard, worker) in CopyChanges.ListWanted(round, pool.IsAlive).Except(copies.Keys))
        {
            var trouble = new RunFaulted(round.Run, FaultKind.CopyLost, $"{worker} no longer has its part of the run.");
            _ = services.Bus.TryPublish(new BallotSigner(round, shard, worker, services.Keys).ReportFailure(trouble));
        }
    }

    private void StartBackups(RoundOpened round)
    {
        foreach (var (shard, order) in hasMissedOpening ? [] : round.Orders.Index())
        {
            if (order.Backup is { } worker && pool.IsAlive(worker) && !copies.ContainsKey(new(shard, worker)))
            {
                _ = Assign(Add(round, new CopyName(shard, worker)), round, world: null);
            }
        }
    }

    private HostedCopy Add(RoundOpened round, CopyName name)
    {
        var cap = round.Shares is null ? null : pool.CapOf(name.Worker);
        var gauge = cap is null ? null : new SpeedGauge(cap, services.Clock);
        return copies[name] = new HostedCopy(name, new(round, name, services, release.Token), gauge, services.Clock);
    }

    /// <summary>Only its own thread may touch its engine, so it is given one more turn.</summary>
    private void Retire(CopyName name)
    {
        var copy = copies[name];
        copies.Remove(name);
        copy.Retire();
        pool.Give(name.Worker, copy);
        if (copy.Reporter.HasSaved)
        {
            retired[name.Shard] = copy.Reporter;
        }
    }

    private async Task Assign(HostedCopy copy, RoundOpened round, SharedWorld? world)
    {
        var worker = copy.Name.Worker;
        var exchange = exchanges.For(round, worker);
        if (await copy.Reporter.Fetch(round) is { } paused)
        {
            var terms = new WorkTerms(round.Run, worker, round.Replication, round.IsCheckpointOnly ? [] : round.Faults);
            var assignment = new Assignment(round, exchange, paused, engine => services.Decorate(engine, terms));
            copy.Assign(assignment with { World = world });
            pool.Give(worker, services.Decorate(copy, terms));
        }
    }
}
