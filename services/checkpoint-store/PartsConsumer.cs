using System.Runtime.CompilerServices;
using Holdfast.Hosting;
using Holdfast.Results.Commits;
using MassTransit;

namespace Holdfast.CheckpointStore;

/// <summary>
/// Commits the parts of runs of jobs. It keeps nothing that matters, so a standby can answer the next.
/// </summary>
/// <param name="runs">Null in one process, where no request is ever late and the store forgets nothing.</param>
/// <param name="writeFile">Null on a cluster, where the files are written by whoever fetches them.</param>
public sealed class PartsConsumer(
    OpenRunStore openStore,
    ILeadership leadership,
    RedisRuns? runs = null,
    RunSweeper? sweeper = null,
    WriteFileAt? writeFile = null) : IConsumer<PartsCommitRequested>, IConsumer<ImportRequested>
{
    /// <summary>A long commit is asked for again while it runs, and the repeats must not each take as long.</summary>
    private readonly RunMemory<StrongBox<(Guid Stamp, object Answer)>> latest = new(() => new(), sweeper);

    public Task Consume(ConsumeContext<PartsCommitRequested> context) =>
        Answer(context, context.Message.Stamp, store => PartCommit.Run(store, context.Message, writeFile));

    public Task Consume(ConsumeContext<ImportRequested> context)
    {
        var (run, stamp, plan, manifest) = context.Message;
        return Answer(
            context,
            stamp,
            async store => new ImportFinished(run, stamp, await RoundsImport.Run(store, plan, manifest)));
    }

    private async Task Answer<T>(ConsumeContext<IRunMessage> context, Guid stamp, Func<IRunStore, Task<T>> work)
        where T : class
    {
        var run = context.Message.Run;
        if (leadership.Token is null)
        {
            return;
        }

        if (latest.Find(run)?.Value is { Answer: T done } last && last.Stamp == stamp)
        {
            await context.Publish(done);
            return;
        }

        try
        {
            // A commit cuts the index where it ends, so one that came late would take away later parts.
            var store = openStore(run);
            if (runs is null || (await runs.Summary(run))?.AwaitedMerge == stamp)
            {
                var answer = await work(store);
                latest.Of(run).Value = (stamp, answer);
                await context.Publish(answer);
            }
        }
        catch (Exception trouble) when (trouble is StoreException or OutOfMemoryException)
        {
            if (RunFaulted.By(run, trouble) is { } fault)
            {
                await context.Publish(fault with { Stamp = stamp });
            }
        }
    }
}
