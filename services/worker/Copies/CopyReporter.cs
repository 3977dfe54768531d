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

    /// <summary>Kept for resending, since any message may be lost.</summary>
    private volatile ShardReported? lastReport;
    private volatile ShardSaved? lastSave;
    private volatile BallotCast? lastBallot;
    private volatile RunFaulted? fault;

    /// <summary>Kept as it is, since building the fault's message needs memory, which may have run out.</summary>
    private volatile Exception? failure;

    /// <summary>Null unless replicated. A replica sends all its reports as ballots, failures included.</summary>
    private volatile BallotSigner? signer;

    /// <summary>Set by the first fetch.</summary>
    public LoadedScenario Scenario { get; private set; } = null!;

    /// <summary>Whether it has ever been given a part of a checkpoint.</summary>
    public bool HasSaved { get; private set; }

    public string? DescribeDetour(RoundOpened round) => services.Links.DescribeDetour(round);

    /// <returns>The round's iterations that go on from a checkpoint, or null if a failure has been reported.</returns>
    public async Task<Dictionary<int, ShardSnapshot>?> Fetch(RoundOpened round)
    {
        lastReport = null;
        lastBallot = null;
        signer = round.Replication == ReplicationMode.None ? null : new(round, shard, copy.Worker, services.Keys);
        var paused = new Dictionary<int, ShardSnapshot>();
        var isFetched = await Attempt(async () =>
        {
            Scenario ??= await services.Retry(() => services.Scenarios.Get(run), released);
            foreach (var saved in round.Saved.Where(saved => round.Orders[shard].Iterations.Contains(saved.Iteration)))
            {
                paused[saved.Iteration] = await Read(saved, round.Cut.ShardOfTile);
            }
        });
        return isFetched ? paused : null;
    }

    /// <param name="exchanges">Null unless the round is replicated.</param>
    /// <param name="state">The state whose hash goes in the ballot.</param>
    public void Report(RoundResult result, ExchangeSummary? exchanges, ShardSnapshot? state) => Start(async () =>
    {
        if (result.Report.Rows is { } rows)
        {
            await services.Retry(() => store.Put(rows.Name, result.Rows), released);
        }

        if (exchanges is null)
        {
            await services.Bus.TryPublish(lastReport = result.Report);
        }
        else
        {
            await services.Bus.TryPublish(lastBallot = signer!.Vote(result, exchanges, state));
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
                : await services.Retry(() => writer.Write(snapshot, order, name), released);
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
            services.BackgroundWork.Start(() => ReportFault(exception));
        }
        catch (OutOfMemoryException)
        {
            // The failure is reported when the round's order is repeated.
        }
    }

    public void RepeatReports()
    {
        _ = PublishFault();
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

    private Task ReportFault(Exception exception)
    {
        failure = exception;
        return released.IsCancellationRequested ? Task.CompletedTask : PublishFault();
    }

    private void Start(Func<Task> work) => services.BackgroundWork.Start(() => Attempt(work));

    private Task PublishFault()
    {
        if (failure is { } exception)
        {
            fault ??= WorkerFaults.Describe(run, copy.Worker, exception, epoch);
        }

        // A machine's fault must not count as a vote, or an honest copy would be outvoted.
        return fault is { } trouble && trouble.FindCure() is null && signer is not null
            ? services.Bus.TryPublish(signer.ReportFailure(trouble))
            : services.Report(fault);
    }

    private async Task<ShardSnapshot> Read(SavedIteration saved, IReadOnlyList<int> shardOfTile)
    {
        try
        {
            return await services.Retry(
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
            await ReportFault(exception);
            return false;
        }
    }
}
