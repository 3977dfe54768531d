using Holdfast.Engine.Snapshots;
using Holdfast.Hosting;
using Holdfast.Worker.Checkpoints;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Worker.Copies;

/// <summary>Does a copy's dealings with the store and the bus, so that the worker's thread waits for neither.</summary>
internal sealed class ShardClerk(Guid run, int epoch, int shard, WorkerServices services, CancellationToken released)
{
    private readonly IRunStore store = services.OpenStore(run);
    private readonly SnapshotWriter writer = new(services.OpenStore(run));

    /// <summary>Kept to be said again, since any message may be lost.</summary>
    private volatile ShardReported? lastReport;
    private volatile ShardSaved? lastSave;
    private volatile RunFaulted? fault;

    /// <summary>Set by the first fetch.</summary>
    public LoadedScenario Scenario { get; private set; } = null!;

    /// <summary>Whether it has ever been given a part of a checkpoint.</summary>
    public bool HasSaved { get; private set; }

    /// <returns>The round's iterations that go on from a checkpoint, or null if a failure has been reported.</returns>
    public async Task<Dictionary<int, ShardSnapshot>?> Fetch(RoundOpened round)
    {
        lastReport = null;
        var paused = new Dictionary<int, ShardSnapshot>();
        var isFetched = await Attempt(async () =>
        {
            Scenario ??= await services.Persist(() => services.Scenarios.Get(run), released);
            foreach (var saved in round.Saved.Where(saved => round.Orders[shard].Iterations.Contains(saved.Iteration)))
            {
                paused[saved.Iteration] = await Read(saved, round.Cut?.ShardOfTile);
            }
        });
        return isFetched ? paused : null;
    }

    public void Report(RoundResult result) => _ = Task.Run(() => Attempt(async () =>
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
    }));

    /// <param name="start">When the snapshot was begun.</param>
    public void Save(CheckpointOrder order, ShardSnapshot? snapshot, long start)
    {
        HasSaved = true;
        _ = Task.Run(() => Attempt(async () =>
        {
            var state = snapshot is null
                ? null
                : await services.Persist(() => writer.Write(snapshot, order, epoch, shard), released);
            var seconds = services.Clock.GetElapsedTime(start).TotalSeconds;
            await services.Bus.TryPublish(lastSave = new ShardSaved(run, epoch, order.Number, shard, state, seconds));
        }));
    }

    public Task Fail(Exception exception) => released.IsCancellationRequested
        ? Task.CompletedTask
        : services.Report(fault ??= RunFaulted.By(run, exception, epoch));

    public void SayAgain()
    {
        _ = services.Report(fault);
        _ = lastReport is { } report ? services.Bus.TryPublish(report) : null;
        _ = lastSave is { } save ? services.Bus.TryPublish(save) : null;
    }

    private async Task<ShardSnapshot> Read(SavedIteration saved, IReadOnlyList<int>? shardOfTile)
    {
        try
        {
            return await services.Persist(
                () => Task.Run(() => SnapshotReader.Read(store, saved, shardOfTile, shard)),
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
            await Fail(exception);
            return false;
        }
    }
}
