using Holdfast.Hosting;
using Holdfast.Results;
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

            var pinned = await new CheckpointShelf(openStore(run)).Commit(manifest);
            var next = AdaptivePolicy.Advise(settings, advice, cost, roundSeconds, context.Message.Growth);
            await context.Publish(new CheckpointCommitted(run, manifest.Epoch, manifest.Number, next, pinned));
        }
    }

    public async Task Consume(ConsumeContext<CheckpointWanted> context)
    {
        if (leadership.Token is not null)
        {
            await context.Publish(await new CheckpointShelf(openStore(context.Message.Run)).Find(context.Message));
        }
    }

    public async Task Consume(ConsumeContext<RunChanged> context)
    {
        // A store that has lost its last second may have lost the run's end, and the run then needs its items again.
        if (leadership.Token is not null
            && context.Message.Summary is { IsOver: true, Run: var run }
            && (runs is null || await runs.Summary(run) is { IsOver: true }))
        {
            await new CheckpointShelf(openStore(run)).Clear();
        }
    }
}
