using Holdfast.Hosting;
using Microsoft.Extensions.Hosting;

namespace Holdfast.CheckpointStore;

/// <summary>Clears the checkpoints of runs that have ended for good, in case the news of that was lost.</summary>
public sealed class CheckpointSweeper(RedisRuns runs, ILeadership leadership, TimeProvider clock) : BackgroundService
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(15);

    /// <summary>Long enough for the store to have synced the run's end, and for late writes to have landed.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(5);

    private HashSet<Guid> cleared = [];

    public async Task Sweep()
    {
        try
        {
            var all = leadership.Token is null ? [] : await runs.All();
            var ended = all.Where(run => run.IsFinal && clock.GetUtcNow() - run.StoppedAt > Settling)
                .Select(run => run.Run)
                .ToHashSet();
            foreach (var run in ended.Except(cleared))
            {
                await RunCleanup.Clear(runs.Open(run));
            }

            cleared = ended;
        }
        catch (StoreException)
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
}
