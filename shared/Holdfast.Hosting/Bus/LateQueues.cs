using MassTransit;

namespace Holdfast.Hosting;

/// <summary>Adds queues to a bus that is running already. They stop with the bus.</summary>
public static class LateQueues
{
    public static Task ConnectConsumerQueue<T>(this IBus bus, T consumer)
        where T : class, IConsumer => bus.ConnectQueue(typeof(T).Name, queue => queue.Instance(consumer));

    public static async Task<HostReceiveEndpointHandle> ConnectQueue(
        this IBus bus, string name, Action<IReceiveEndpointConfigurator> addConsumers)
    {
        var endpoint = bus.ConnectReceiveEndpoint(name, queue =>
        {
            queue.ConcurrentMessageLimit = 1;
            queue.PublishFaults = false;
            queue.DiscardFaultedMessages();
            addConsumers(queue);
        });
        await endpoint.Ready;
        return endpoint;
    }
}
