using Holdfast.Engine;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;
using Holdfast.Hosting;
using Holdfast.Worker.Checkpoints;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Worker.Copies;

/// <summary>
/// A copy, and its dealings with the store and the bus. Only <see cref="TakeTurn()"/> runs on the worker's thread, so
/// that thread never waits for either.
/// </summary>
internal sealed class HostedShard(
    RoundOpened first,
    int shard,
    IExchange? exchange,
    WorkerServices services,
    CancellationToken released) : IRoundWork
{
    private readonly IRunStore store = services.OpenStore(first.Run);
    private readonly SnapshotWriter writer = new(services.OpenStore(first.Run));
    private LoadedScenario? scenario;
    private Copy? copy;
    private RoundOpened round = null!;
    private Dictionary<int, ShardSnapshot> paused = [];
    private bool hasBegunRound;

    /// <summary>Kept to be said again, since any message may be lost.</summary>
    private volatile ShardReported? lastReport;
    private volatile ShardSaved? lastSave;
    private volatile RunFaulted? fault;

    public int Epoch => first.Epoch;

    public int StepsInRound => hasBegunRound ? copy!.Steps : 0;

    /// <summary>Fetches what the round needs.</summary>
    /// <returns>False if that failed, which has then been reported.</returns>
    public Task<bool> Prepare(RoundOpened opened) => Attempt(async () =>
    {
        (round, hasBegunRound, lastReport) = (opened, false, null);
        scenario ??= await services.Persist(() => services.Scenarios.Get(opened.Run), released);
        paused = [];
        try
        {
            foreach (
                var saved in opened.Saved.Where(saved => opened.Orders[shard].Iterations.Contains(saved.Iteration)))
            {
                paused[saved.Iteration] = await services.Persist(
                    () => Task.Run(() => SnapshotReader.Read(store, saved, opened.Cut?.ShardOfTile, shard)),
                    released);
            }
        }
        catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
        {
            fault = new RunFaulted(opened.Run, FaultKind.CheckpointDamaged, damage.Message) { Epoch = Epoch };
            throw;
        }
    });

    public Turn TakeTurn() => TakeTurn(mostSteps: long.MaxValue);

    public Turn TakeTurn(long mostSteps)
    {
        if (released.IsCancellationRequested)
        {
            return Turn.RoundOver;
        }

        try
        {
            if (!hasBegunRound)
            {
                BeginRound();
            }

            var turn = copy!.TakeTurn(round, mostSteps);
            if (turn == Turn.RoundOver)
            {
                var result = copy.CloseRound();
                _ = Task.Run(() => Attempt(() => Report(result)));
            }

            return turn;
        }
        catch (Exception exception)
        {
            _ = Task.Run(() => Fail(exception));
            return Turn.RoundOver;
        }
    }

    public void SayAgain()
    {
        _ = services.Report(fault);
        _ = lastReport is { } report ? services.Bus.TryPublish(report) : null;
        _ = lastSave is { } save ? services.Bus.TryPublish(save) : null;
    }

    private void BeginRound()
    {
        copy ??= CreateCopy(scenario!);
        copy.Paused = paused;
        hasBegunRound = true;
        if (round.Checkpoint is { } order)
        {
            var start = services.Clock.GetTimestamp();
            var snapshot = copy.Save(withWorld: round.Cut is null || shard == 0);
            _ = Task.Run(() => Attempt(() => Save(order, snapshot, start)));
        }
    }

    private Copy CreateCopy(LoadedScenario loaded)
    {
        var layout = first.Cut is null
            ? ShardLayout.Whole(loaded.Model)
            : new ShardLayout(loaded.Tiling.Value, first.Cut.ShardOfTile, shard, first.Orders.Count);
        var engine = Shard.Create(loaded.Model, loaded.Settings, layout, services.Clock.GetTimestamp);
        var log = new RoundLog(engine, shard, loaded.WrittenTables, services.Clock);
        return exchange is null ? new EnsembleCopy(engine, log) : new TiledCopy(engine, log, exchange);
    }

    private async Task Report(RoundResult result)
    {
        if (result.Report.Rows is { } rows)
        {
            await services.Persist(
                async () =>
                {
                    await store.Put(rows.Name, result.Rows);
                    return rows;
                },
                released);
        }

        await services.Bus.TryPublish(lastReport = result.Report);
    }

    private async Task Save(CheckpointOrder order, ShardSnapshot? snapshot, long start)
    {
        var state = snapshot is null
            ? null
            : await services.Persist(() => writer.Write(snapshot, order, Epoch, shard), released);
        var seconds = services.Clock.GetElapsedTime(start).TotalSeconds;
        await services.Bus.TryPublish(lastSave = new ShardSaved(first.Run, Epoch, order.Number, shard, state, seconds));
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
            await Fail(exception);
            return false;
        }
    }

    private Task Fail(Exception exception) => released.IsCancellationRequested
        ? Task.CompletedTask
        : services.Report(fault ??= RunFaulted.By(first.Run, exception, Epoch));
}
