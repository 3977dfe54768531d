using Holdfast.Hosting;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Rehearsal;
using Holdfast.Worker.Replicas;
using Holdfast.Worker.Shares;

namespace Holdfast.Worker.Copies;

/// <summary>This process's copies in one epoch of one run. A copy's rounds must come in an unbroken chain.</summary>
/// <param name="fired">The run's rehearsed faults that have fired in this process.</param>
internal sealed class HostedEpoch(WorkerPool pool, WorkerServices services, HashSet<int> fired) : IDisposable
{
    /// <summary>In place of a worker's name, for an exchange that all this process's workers use.</summary>
    private const string Shared = "";

    private readonly CancellationTokenSource release = new();
    private readonly List<HostedCopy> copies = [];

    /// <summary>Of copies that were let go, by shard. One may still owe its part of a checkpoint.</summary>
    private readonly Dictionary<int, CopyReporter> retired = [];
    private Dictionary<string, IExchange> exchanges = [];
    private RoundOpened? last;

    /// <summary>Of the open round. See <see cref="RoundOpened.IsRepeat"/>.</summary>
    private bool hasMissedOpening;

    public bool HasShares => last?.Shares is { Count: > 0 };

    public bool NeedsQuorum => last?.Quorum > 1;

    public double? FindShare(string worker) => last?.Shares?.TryGetValue(worker, out var share) == true ? share : null;

    public int CountCopies(string worker) => copies.Count(copy => copy.Worker == worker);

    public IEnumerable<CopyProgress> ReadProgress(string worker) =>
        copies.Where(copy => copy.Worker == worker).Select(copy => copy.ReadProgress()).OfType<CopyProgress>();

    /// <returns>False if the round cannot do without a copy here that is not as the round before left it.</returns>
    public bool TryOpen(RoundOpened round)
    {
        if (round.Stamp == last?.Stamp)
        {
            Repeat(round);
            return true;
        }

        var wanted = ListCopiesHere(round);
        var kept = copies.FindAll(copy => round.Previous == last?.Stamp
            && wanted.Contains(new(copy.Shard, copy.Worker))
            && !round.Orders[copy.Shard].Rebuilt.Contains(copy.Worker));
        var lacking = wanted.Except(kept.Select(copy => new CopyName(copy.Shard, copy.Worker))).ToList();
        var lost = lacking.FindAll(copy => round.IsRepeat || !IsNew(round, copy));
        if (round.Round <= last?.Round || (lost.Count > 0 && round.Replication == ReplicationMode.None))
        {
            return wanted.Count == 0;
        }

        copies.Except(kept).ToList().ForEach(Retire);
        lacking.Except(lost).ToList().ForEach(copy => Host(round, copy.Worker, copy.Shard));
        var before = exchanges;
        before.Values.ToList().ForEach(exchange => exchange.Dispose());
        last = round;
        exchanges = [];
        hasMissedOpening = round.IsRepeat;
        copies.ForEach(copy => _ = Assign(copy, round, ExchangeFor(copy.Worker, before)));
        StartBackups(round);
        Abstain(round);
        return true;
    }

    /// <returns>Workers that took part in the round before, in another process, since this one has had none.</returns>
    public List<string> ListRestarted(RoundOpened round) => last is null
        ? [.. ListCopiesHere(round).Where(copy => !IsNew(round, copy)).Select(copy => copy.Worker).Distinct()]
        : [];

    public void Dispose()
    {
        release.Cancel();
        copies.ForEach(LetGo);
        exchanges.Values.ToList().ForEach(exchange => exchange.Dispose());
        pool.WakeAll();
    }

    private static int CountBackups(RoundOpened round) => round.Orders.Count(order => order.Backup is not null);

    private static bool IsNew(RoundOpened round, CopyName copy) => round.Previous is null
        || round.Orders[copy.Shard].IsJoining
        || round.Orders[copy.Shard].Rebuilt.Contains(copy.Worker);

    private List<CopyName> ListCopiesHere(RoundOpened round) =>
    [
        .. round.Orders.SelectMany(
            (order, shard) => order.ListCopies().Where(pool.IsAlive).Select(worker => new CopyName(shard, worker))),
    ];

    private bool Hosts(int shard, string worker) => copies.Exists(each => each.Shard == shard && each.Worker == worker);

    private IExchange ExchangeFor(string worker, Dictionary<string, IExchange>? before = null)
    {
        var user = last!.Replication == ReplicationMode.None ? Shared : worker;
        Action wake = user == Shared ? pool.WakeAll : () => pool.Wake(worker);
        return exchanges.GetValueOrDefault(user)
            ?? (exchanges[user] = services.Links.OpenExchange(last, worker, before?.GetValueOrDefault(user), wake));
    }

    private void Repeat(RoundOpened round)
    {
        exchanges.Values.ToList().ForEach(exchange => exchange.Follow(round));
        if (CountBackups(round) > CountBackups(last!))
        {
            StartBackups(last = round);
            return;
        }

        copies.Select(copy => copy.Reporter).Concat(retired.Values).ToList()
            .ForEach(reporter => reporter.RepeatReports());
        Abstain(round);
    }

    /// <summary>Spares the voter a wait for replicas that this process should have and has not.</summary>
    private void Abstain(RoundOpened round)
    {
        foreach (var (shard, worker) in ListCopiesHere(round).Where(copy => !Hosts(copy.Shard, copy.Worker)))
        {
            var trouble = new RunFaulted(round.Run, FaultKind.CopyLost, $"{worker} no longer has its part of the run.");
            _ = services.Bus.TryPublish(new BallotSigner(round, shard, worker, services.Keys).ReportFailure(trouble));
        }
    }

    private void StartBackups(RoundOpened round)
    {
        foreach (var (shard, order) in hasMissedOpening ? [] : round.Orders.Index())
        {
            if (order.Backup is { } worker && pool.IsAlive(worker) && !Hosts(shard, worker))
            {
                _ = Assign(Host(round, worker, shard), round, ExchangeFor(worker));
            }
        }
    }

    private HostedCopy Host(RoundOpened round, string worker, int shard)
    {
        var reporter = new CopyReporter(round, new CopyName(shard, worker), services, release.Token);
        var gauge =
            round.Shares is not null && pool.CapOf(worker) is { } cap ? new SpeedGauge(cap, services.Clock) : null;
        copies.Add(new HostedCopy(worker, shard, reporter, gauge, services.Clock));
        return copies[^1];
    }

    /// <summary>Only its own thread may touch its copy.</summary>
    private void LetGo(HostedCopy copy)
    {
        copy.Retire();
        pool.Give(copy.Worker, copy);
    }

    private void Retire(HostedCopy copy)
    {
        LetGo(copy);
        copies.Remove(copy);
        if (copy.Reporter.HasSaved)
        {
            retired[copy.Shard] = copy.Reporter;
        }

        pool.WakeAll();
    }

    private async Task Assign(HostedCopy copy, RoundOpened round, IExchange ofRound)
    {
        if (await copy.Reporter.Fetch(round) is { } paused)
        {
            var faults = round.IsCheckpointOnly ? [] : round.Faults;
            var rehearsal = new Rehearsals(round.Run, faults, round.Replication, copy.Worker, pool, services, fired);
            copy.Assign(new Assignment(round, ofRound, paused, rehearsal.Wrap));
            pool.Give(copy.Worker, rehearsal.Wrap(copy));
        }
    }
}
