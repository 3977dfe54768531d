using Holdfast.Engine.Snapshots;
using Holdfast.Hosting;
using Holdfast.Scenarios;
using Holdfast.Worker.Checkpoints;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Replicas;

namespace Holdfast.Worker.Copies;

/// <summary>
/// Reads and writes the store for a copy and sends its reports, so that the worker's thread never waits.
/// </summary>
internal sealed class CopyReporter(
    RoundOpened first,
    CopyName copy,
    WorkerServices services,
    CancellationToken released)
{
    private readonly Guid run = first.Run;
    private readonly int epoch = first.Epoch;
    private readonly int shard = copy.Shard;
    private readonly IRunStore store = services.OpenStore(first.Run);
    private readonly SnapshotWriter writer = new(services.OpenStore(first.Run));

    /// <summary>Kept to be said again, since any message may be lost.</summary>
    private volatile ShardReported? lastReport;
    private volatile ShardSaved? lastSave;
    private volatile BallotCast? lastBallot;
    private volatile RunFaulted? fault;

    /// <summary>What the fault is yet to be made from. That takes memory, which may be just what is lacking.</summary>
    private volatile Exception? failure;

    /// <summary>Among replicas, a copy speaks only through ballots, even of its failures.</summary>
    private volatile BallotSigner? signer;

    /// <summary>Set by the first fetch.</summary>
    public LoadedScenario Scenario { get; private set; } = null!;

    /// <summary>Whether it has ever been given a part of a checkpoint.</summary>
    public bool HasSaved { get; private set; }

    /// <returns>The round's iterations that go on from a checkpoint, or null if a failure has been reported.</returns>
    public async Task<Dictionary<int, ShardSnapshot>?> Fetch(RoundOpened round)
    {
        lastReport = null;
        lastBallot = null;
        signer = round.Replication == ReplicationMode.None ? null : new(round, shard, copy.Worker, services.Keys);
        var paused = new Dictionary<int, ShardSnapshot>();
        var isFetched = await Attempt(async () =>
        {
            Scenario ??= await services.Persist(() => services.Scenarios.Get(run), released);
            foreach (var saved in round.Saved.Where(saved => round.Orders[shard].Iterations.Contains(saved.Iteration)))
            {
                paused[saved.Iteration] = await Read(saved, round.Cut.ShardOfTile);
            }
        });
        return isFetched ? paused : null;
    }

    /// <param name="account">Null unless the round is replicated.</param>
    /// <param name="state">What the ballot is to vouch for.</param>
    public void Report(RoundResult result, ExchangeAccount? account, ShardSnapshot? state) => Start(async () =>
    {
        if (result.Report.Rows is { } rows)
        {
            await services.Persist(() => store.Put(rows.Name, result.Rows), released);
        }

        if (account is null)
        {
            await services.Bus.TryPublish(lastReport = result.Report);
        }
        else
        {
            await services.Bus.TryPublish(lastBallot = signer!.Vote(result, account, state));
        }
    });

    /// <param name="start">When the snapshot was begun.</param>
    public void Save(RoundOpened round, CheckpointOrder order, ShardSnapshot? snapshot, long start)
    {
        HasSaved = true;
        Start(async () =>
        {
            var name = ResultNames.OfState(order.Number, epoch, shard);
            var state = snapshot is null
                ? null
                : await services.Persist(() => writer.Write(snapshot, order, name), released);
            if (state is not null && first.Replication != ReplicationMode.None)
            {
                state = state with { Hash = $"{Fingerprint.Of(SnapshotBytes.Join(snapshot!), first.Replication)}" };
            }

            var seconds = services.Clock.GetElapsedTime(start).TotalSeconds;
            RoundSpans.Save(round, copy, seconds);
            var savers = round.Orders.Count(each => !each.IsJoining);
            await services.Bus.TryPublish(lastSave = new ShardSaved(run, round.Stamp, shard, savers, state, seconds));
        });
    }

    public void Fail(Exception exception)
    {
        failure = exception;
        try
        {
            services.BackgroundWork.Start(() => Blame(exception));
        }
        catch (OutOfMemoryException)
        {
            // It is told when the round is announced again.
        }
    }

    public void RepeatReports()
    {
        _ = TellFault();
        Repeat(lastBallot);
        Repeat(lastReport);
        Repeat(lastSave);
    }

    private void Repeat<T>(T? message)
        where T : class
    {
        if (message is not null)
        {
            _ = services.Bus.TryPublish(message);
        }
    }

    private Task Blame(Exception exception)
    {
        failure = exception;
        return released.IsCancellationRequested ? Task.CompletedTask : TellFault();
    }

    private void Start(Func<Task> work) => services.BackgroundWork.Start(() => Attempt(work));

    private Task TellFault()
    {
        if (failure is { } exception)
        {
            fault ??= WorkerFaults.Describe(run, copy.Worker, exception, epoch);
        }

        // A machine's fault is no vote, and would have an honest copy outvoted.
        return fault is { } trouble && trouble.FindCure() is null && signer is not null
            ? services.Bus.TryPublish(signer.ReportFailure(trouble))
            : services.Report(fault);
    }

    private async Task<ShardSnapshot> Read(SavedIteration saved, IReadOnlyList<int> shardOfTile)
    {
        try
        {
            return await services.Persist(
                () => services.BackgroundWork.Run(() => SnapshotReader.Read(store, saved, shardOfTile, shard)),
                released);
        }
        catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
        {
            fault = new RunFaulted(run, FaultKind.CheckpointDamaged, damage.Message) { Epoch = epoch };
            throw;
        }
    }

    private async Task<bool> Attempt(Func<Task> work)
    {
        try
        {
            await work();
            return true;
        }
        catch (Exception exception)
        {
            await Blame(exception);
            return false;
        }
    }
}
