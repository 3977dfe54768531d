using MassTransit;

namespace Holdfast.Hosting;

/// <summary>Logs when the bus loses its connection to the broker, and when it reconnects.</summary>
internal sealed class BrokerWatch(ILogger log, ClusterSettings settings) : IReceiveEndpointObserver
{
    private readonly Outage outage = new(log, Broker.Describe(settings));

    public Task Ready(ReceiveEndpointReady ready)
    {
        outage.End();
        return Task.CompletedTask;
    }

    public Task Faulted(ReceiveEndpointFaulted faulted)
    {
        outage.Begin(faulted.Exception?.GetBaseException().Message ?? "The connection was closed.");
        return Task.CompletedTask;
    }

    public Task Stopping(ReceiveEndpointStopping stopping) => Task.CompletedTask;

    public Task Completed(ReceiveEndpointCompleted completed) => Task.CompletedTask;
}
