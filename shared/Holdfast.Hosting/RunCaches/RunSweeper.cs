using System.Collections.Concurrent;

namespace Holdfast.Hosting;

/// <summary>
/// Frees what a process keeps for runs that have stopped or been deleted. The message that announces a run's end may
/// be lost, so it asks the store.
/// </summary>
public sealed class RunSweeper(RedisRuns runs, TimeProvider clock) : BackgroundService
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    private readonly ConcurrentQueue<IRunCache> caches = new();

    public void Watch(IRunCache cache) => caches.Enqueue(cache);

    internal IEnumerable<Guid> ListRuns() => caches.SelectMany(cache => cache.ListRuns());

    internal async Task Sweep()
    {
        try
        {
            foreach (var cache in caches)
            {
                await Sweep(cache);
            }
        }
        catch (Exception error) when (error is StoreException or OutOfMemoryException)
        {
            // The next sweep will try again.
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            await Sweep();
        }
    }

    private async Task Sweep(IRunCache cache)
    {
        foreach (var run in cache.ListRuns())
        {
            if (await runs.Summary(run) is not { } summary || !cache.Needs(summary))
            {
                cache.Forget(run);
            }
        }
    }
}
