using MassTransit;

namespace Holdfast.Cluster.Tests;

/// <summary>Sends a worker's heartbeats until it is disposed.</summary>
internal sealed class BeatingWorker(IBus bus, string name) : IAsyncDisposable
{
    private readonly Timer timer = new(
        state => _ = bus.TryPublish(Samples.Beat(name)),
        state: null,
        TimeSpan.Zero,
        Heartbeat.Interval);

    public ValueTask DisposeAsync() => timer.DisposeAsync();
}
