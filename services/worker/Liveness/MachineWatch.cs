using Microsoft.Extensions.Hosting;
using StackExchange.Redis;

namespace Holdfast.Worker.Liveness;

/// <summary>
/// Reads a cluster worker's machine every second or two, and repeats the benchmark while the worker is idle. It has its
/// own thread, so that neither can delay a heartbeat.
/// </summary>
/// <param name="pass">The benchmark's unit of work.</param>
public sealed class MachineWatch(Action pass, WorkerPool workers, IDatabase redis, TimeProvider clock)
    : IHostedService
{
    /// <summary>The first repeats come close together, since a process that is starting disturbs itself.</summary>
    private const int EarlyRepeats = 10;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan IdleInterval = TimeSpan.FromSeconds(2.5);
    private static readonly TimeSpan BetweenRepeats = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan Life = TimeSpan.FromSeconds(10);

    private volatile Reading? latest;
    private volatile BenchmarkTimes? times;
    private volatile bool isStopped;

    /// <summary>Null if the last reading is too old to pass on.</summary>
    public MachineLoad? Load => latest is { } last && clock.GetElapsedTime(last.At) < Life ? last.Load : null;

    public BenchmarkTimes? Times => times;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        new Thread(Watch) { Name = "machine", IsBackground = true }.Start();
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        isStopped = true;
        return Task.CompletedTask;
    }

    private void Watch()
    {
        var gauge = new LoadGauge(new SystemFiles("/"));
        var latency = new LatencyGauge(async () => await redis.PingAsync());
        var benchmark = new Benchmark(pass, clock);
        var repeatedAt = clock.GetTimestamp();
        while (!isStopped)
        {
            var now = clock.GetTimestamp();
            var cpu = Environment.CpuUsage;
            var isWorking = workers.Alive.Any(worker => workers.CountCopies(worker) > 0);
            var own = new OwnCounters(
                cpu.TotalTime.TotalSeconds,
                cpu.PrivilegedTime.TotalSeconds,
                Environment.WorkingSet,
                isWorking);
            var load = gauge.Read(clock.GetElapsedTime(latest?.At ?? now, now).TotalSeconds, own);

            var isDue = times?.Repeat < EarlyRepeats || clock.GetElapsedTime(repeatedAt) > BetweenRepeats;
            if (times is null || (isDue && !isWorking))
            {
                times = benchmark.Repeat();
                repeatedAt = now;
            }

            latest = new Reading(now, load with { LatencySeconds = latency.Read() });

            // Workers that started together would otherwise keep timing themselves at the same moment.
            var interval = times.Repeat < EarlyRepeats || workers.ListRuns().Count > 0 ? Interval : IdleInterval;
            Thread.Sleep(interval * (0.75 + (Random.Shared.NextDouble() / 2)));
        }
    }

    private sealed record Reading(long At, MachineLoad Load);
}
