using System.Runtime.CompilerServices;
using Holdfast.Engine;

namespace Holdfast.Worker.Liveness;

/// <summary>
/// Names a handler that does not return. It only looks on from another thread, so it costs the run nothing. It warns
/// and does not fail the run, since a handler may be slow on purpose.
/// </summary>
internal sealed class HandlerWatch
{
    /// <summary>Looks are counted, and not seconds, so that time spent frozen or in a debugger is left out.</summary>
    public const int LooksBeforeWarning = 5;

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private readonly ConditionalWeakTable<Shard, Watched> shards = [];

    /// <summary>It runs by the real clock, as only a real thread can be stuck.</summary>
    public static HandlerWatch OfProcess { get; } = Start();

    public void Watch(Shard shard, Action<string> warn) => shards.AddOrUpdate(shard, new Watched(warn));

    public void Look()
    {
        foreach (var (shard, watched) in shards)
        {
            watched.See(shard.Peek());
        }
    }

    private static HandlerWatch Start()
    {
        var watch = new HandlerWatch();
        using (ExecutionContext.SuppressFlow())
        {
            _ = Task.Run(watch.KeepLooking);
        }

        return watch;
    }

    private async Task KeepLooking()
    {
        using var timer = new PeriodicTimer(Period);
        while (await timer.WaitForNextTickAsync())
        {
            Look();
        }
    }

    private sealed class Watched(Action<string> warn)
    {
        private Activity? last;
        private int looks;

        public void See(Activity? activity)
        {
            looks = activity is not null && activity == last ? looks + 1 : 0;
            last = activity;
            if (looks == LooksBeforeWarning)
            {
                warn(
                    $"Entity {activity!.Entity} has been handling {activity.Event} at time {activity.Time} in "
                    + $"iteration {activity.Iteration} for over {(looks * Period).TotalSeconds} s. "
                    + "It may be in an endless loop.");
            }
        }
    }
}
