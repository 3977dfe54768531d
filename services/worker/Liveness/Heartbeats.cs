using Holdfast.Hosting;
using MassTransit;
using Microsoft.Extensions.Hosting;

namespace Holdfast.Worker.Liveness;

/// <summary>
/// Sends the workers' heartbeats from a thread of its own, so that they keep coming during a long step. When the
/// process is told to stop they say so, and go on until the runs have taken their tiles elsewhere.
/// </summary>
/// <param name="machine">Null in an embedded run, which has no machines to choose from.</param>
/// <param name="keys">Null there too.</param>
public sealed class Heartbeats(WorkerPool workers, IBus bus, MachineWatch? machine = null, WorkerKeys? keys = null)
    : IHostedService, IDisposable
{
    private readonly MachineGauge gauge = new();
    private readonly string host = WorkerNames.Host;
    private readonly string? zone = Variables.Text("HOLDFAST_ZONE");
    private volatile bool isLeaving;
    private volatile bool isStopped;
    private bool hadNoRounds;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        new Thread(Beat) { Name = "heartbeats", IsBackground = true }.Start();
        return Task.CompletedTask;
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        isLeaving = true;
        var deadline = Task.Delay(StopNotice.FromEnvironment().HandOver, cancellationToken);

        // The first pause lets the coordinator hear of it, in case it is just giving this worker a shard.
        await Task.Delay(2 * Heartbeat.Interval, CancellationToken.None);
        while (workers.Alive.Any(worker => workers.CountCopies(worker) > 0) && !deadline.IsCompleted)
        {
            await Task.Delay(Heartbeat.Interval / 5, CancellationToken.None);
        }

        Dispose();
    }

    public void Dispose() => isStopped = true;

    private void Beat()
    {
        while (!isStopped)
        {
            try
            {
                Publish();
            }
            catch (OutOfMemoryException)
            {
                // The copy that filled the heap fails too, and frees it. Ending the process would cost every run here.
            }

            Thread.Sleep(Heartbeat.Interval);
        }
    }

    private void Publish()
    {
        var figures = gauge.Read();
        var hasNoRounds = machine is not null && !workers.MayHaveRounds;
        foreach (var worker in workers.Alive)
        {
            var beat = new Heartbeat(worker, host, workers.CountCopies(worker), isLeaving, figures)
            {
                Zone = zone,
                Key = keys?.Public,
                HasNoRounds = hasNoRounds,
                Progress = workers.ReadProgress(worker),
                Load = machine?.Load,
                Benchmark = machine?.Times,
            };
            _ = hasNoRounds && hadNoRounds ? bus.TryPublish(new MonitorOnlyHeartbeat(beat)) : bus.TryPublish(beat);
        }

        hadNoRounds = hasNoRounds;
    }
}
