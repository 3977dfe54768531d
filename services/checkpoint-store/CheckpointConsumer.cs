using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Merging;
using MassTransit;

namespace Holdfast.CheckpointStore;

/// <summary>It keeps nothing between messages, so a standby can answer the next.</summary>
/// <param name="runs">Null in one process, where the store forgets nothing.</param>
public sealed class CheckpointConsumer(OpenRunStore openStore, ILeadership leadership, RedisRuns? runs = null)
    : IConsumer<CommitRequested>, IConsumer<CheckpointWanted>, IConsumer<RunChanged>
{
    public async Task Consume(ConsumeContext<CommitRequested> context)
    {
        var (run, manifest, settings, advice, cost, roundSeconds) = context.Message;
        if (leadership.Token is not null)
        {
            if (manifest.Position.Steps == settings.KeptStep)
            {
                await KeptCheckpoint.Keep(openStore(run), manifest);
            }

            var pinned = await new StoredCheckpoints(openStore(run)).Commit(manifest);
            var next = AdaptivePolicy.Advise(settings, advice, cost, roundSeconds, context.Message.Growth);
            await context.Publish(new CheckpointCommitted(run, manifest.Epoch, manifest.Number, next, pinned));
        }
    }

    public async Task Consume(ConsumeContext<CheckpointWanted> context)
    {
        var wanted = context.Message;
        if (leadership.Token is not null && await IsAwaited(wanted))
        {
            var store = openStore(wanted.Run);
            await DroppedRows.PutBack(store);
            await context.Publish(await new StoredCheckpoints(store).Find(wanted));
        }
    }

    /// <summary>An embedded run keeps its checkpoints until its summaries are written, and then removes them.</summary>
    public async Task Consume(ConsumeContext<RunChanged> context)
    {
        // A store that has lost its last second may have lost the run's end, and the run then needs its items again.
        if (leadership.Token is not null
            && context.Message.Summary is { IsFinal: true, Run: var run }
            && runs is not null
            && await runs.Summary(run) is { IsFinal: true })
        {
            await RunCleanup.Clear(openStore(run));
        }
    }

    /// <summary>A request that came late would put rows back in the files of a run that has failed since.</summary>
    private async Task<bool> IsAwaited(CheckpointWanted wanted) =>
        runs is null || (await runs.Summary(wanted.Run) is { AwaitedMerge: null } run && run.Epoch == wanted.Epoch);
}
