using MassTransit;

namespace Holdfast.Embedded;

internal static class LateQueues
{
    /// <summary>Gives a consumer a queue on a bus that is running already. The queue stops with the bus.</summary>
    public static Task ConnectConsumerQueue<T>(this IBus bus, T consumer)
        where T : class, IConsumer => bus.ConnectReceiveEndpoint(typeof(T).Name, queue =>
        {
            queue.ConcurrentMessageLimit = 1;
            queue.PublishFaults = false;
            queue.DiscardFaultedMessages();
            queue.Instance(consumer);
        }).Ready;
}
