using Holdfast.Benchmarks.Clusters;
using Holdfast.Contracts;
using Holdfast.Hosting;
using Holdfast.Rig;
using Holdfast.Simulator;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Holdfast.Benchmarks.Jobs;

/// <summary>Measures what a message costs on the real broker, and charges that in a simulated cluster.</summary>
internal static class ThousandWorkers
{
    private const int Workers = 1000;
    private const int Messages = 1000;
    private const int Batches = 20;

    public static async IAsyncEnumerable<Finding> Measure(Bench bench, Servers servers)
    {
        var cost = await MeasureMessage(servers);
        yield return new("CPU to send or to receive a lease's report", $"{cost.TotalMicroseconds:0} µs");

        for (var seed = 1; seed <= bench.Options.Repeats; seed++)
        {
            var run = LargeEnsemble.Run(seed, Workers, cost);
            yield return new(
                $"Efficiency of {Workers:N0} simulated workers, seed {seed}",
                $"{run.Efficiency:0.0%}: {run.Seconds:0.0} s, {run.Lost} lost, "
                + $"coordinator {run.CoordinatorBusy:0%} busy");
        }
    }

    private static async Task<TimeSpan> MeasureMessage(Servers servers)
    {
        var settings = servers.NewCluster();
        var builder = Host.CreateEmptyApplicationBuilder(new());
        var receiver = new Receiver();
        builder.Services.AddSingleton(receiver).AddCluster(settings)
            .AddClusterBus(settings, bus => bus.AddConsumer<Receiver>());
        using var host = builder.Build();
        await host.StartAsync();
        var bus = host.Services.GetRequiredService<IBusControl>();
        await Eventually.True(() => bus.CheckHealth().Status == BusHealthStatus.Healthy);

        var report = new LeaseReported(Guid.NewGuid(), "worker-1", new(0, 1), 1, LeaseStage.Finished)
        {
            Result = new([new PartReference(new('a', 32), 100, ulong.MaxValue, ulong.MaxValue)], default),
        };
        var costs = new List<double>();
        for (var batch = 1; batch <= Batches; batch++)
        {
            var before = Environment.CpuUsage.TotalTime;
            for (var sent = 0; sent < Messages; sent++)
            {
                await bus.Publish(report);
            }

            await Eventually.True(() => receiver.Count == batch * Messages);
            costs.Add((Environment.CpuUsage.TotalTime - before).TotalSeconds / (2 * Messages));
        }

        await host.StopAsync();
        return TimeSpan.FromSeconds(Figure.Median(costs));
    }

    private sealed class Receiver : IConsumer<LeaseReported>
    {
        public int Count { get; private set; }

        public Task Consume(ConsumeContext<LeaseReported> context)
        {
            Count++;
            return Task.CompletedTask;
        }
    }
}
