using MassTransit;

namespace Holdfast.Simulator.Bus;

/// <summary>Feeds a consumer every kind of message that it takes.</summary>
internal sealed class ConsumerQueue(Node node, IConsumer consumer) : IQueueBinder
{
    private readonly Inbox inbox = node.OpenInbox();

    public void BindMessages() => this.BindAll(consumer.GetType().GetInterfaces(), typeof(IConsumer<>));

    public void Bind<T>()
        where T : class =>
        inbox.Handle<T>(message => ((IConsumer<T>)consumer).Consume(Deliveries.Of(message, node.Publish)));
}
