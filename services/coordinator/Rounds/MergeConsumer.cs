using System.Runtime.CompilerServices;
using Holdfast.Hosting;
using Holdfast.Results.Merging;
using MassTransit;

namespace Holdfast.Coordinator.Rounds;

/// <summary>Merges on a queue of its own, so that the next round runs meanwhile.</summary>
/// <param name="runs">Null in one process, where no request is ever late and the store forgets nothing.</param>
public sealed class MergeConsumer(
    OpenRunStore openStore,
    ILeadership leadership,
    RedisRuns? runs = null,
    RunSweeper? sweeper = null) : IConsumer<MergeRequested>
{
    /// <summary>A long merge is asked for again while it runs, and the repeats must not each take as long.</summary>
    private readonly RunMemory<StrongBox<RowsMerged>> latest = new(() => new(), sweeper);

    public async Task Consume(ConsumeContext<MergeRequested> context)
    {
        var request = context.Message;
        if (leadership.Token is null)
        {
            return;
        }

        if (latest.Find(request.Run)?.Value is { } done && done.Stamp == request.Stamp)
        {
            await context.Publish(done);
            return;
        }

        try
        {
            // A merge cuts the files where it ends, so one that came late would take away later rows.
            var store = openStore(request.Run);
            if (runs is not null && (await runs.Summary(request.Run))?.AwaitedMerge != request.Stamp)
            {
                return;
            }

            var merged = new RowsMerged(request.Run, request.Stamp, await RowMerge.Run(store, request));
            latest.Of(request.Run).Value = merged;
            await context.Publish(merged);
        }
        catch (Exception trouble) when (trouble is StoreException or OutOfMemoryException)
        {
            if (RunFaulted.By(request.Run, trouble, request.Epoch) is { } fault)
            {
                await context.Publish(fault);
            }
        }
    }
}
