using MassTransit;
using MassTransit.RabbitMqTransport;
using RabbitMQ.Client;

namespace Holdfast.Hosting;

/// <summary>
/// Gives an endpoint a queue of a new name each time that it connects. A classic queue lives on one node, and while
/// that node is down no other will declare the name again. The endpoint's exchange keeps its name, so senders notice
/// nothing. An exclusive queue would not do: with Khepri its name also stays taken when its node is lost.
/// </summary>
/// <param name="healthCheck">Null in a process that has no lease.</param>
internal sealed class FreshQueue(QueueHealthCheck? healthCheck) : IFilter<ChannelContext>
{
    private readonly QueueGenerations queues = new();

    public async Task Send(ChannelContext context, IPipe<ChannelContext> next)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
        using var renamed = new RenamingChannel(context, queues, healthCheck, ended.Token);
        try
        {
            await next.Send(renamed);
        }
        finally
        {
            await ended.CancelAsync();
        }
    }

    public void Probe(ProbeContext context) => context.CreateFilterScope("freshQueue");

    /// <summary>MassTransit fixes a queue's name as the bus is built, so it is changed on its way out.</summary>
    private sealed class RenamingChannel(
        ChannelContext channel,
        QueueGenerations queues,
        QueueHealthCheck? healthCheck,
        CancellationToken ended) : ScopeChannelContext(channel, CancellationToken.None), ChannelContext
    {
        private readonly string suffix = $".{Broker.UniqueWord()}";

        Task<QueueDeclareOk> ChannelContext.QueueDeclare(
            string queue,
            bool durable,
            bool exclusive,
            bool autoDelete,
            IDictionary<string, object?> arguments,
            CancellationToken cancellationToken) =>
            QueueDeclare(queue + suffix, durable, exclusive, autoDelete, arguments, cancellationToken);

        Task ChannelContext.QueueBind(
            string queue,
            string exchange,
            string routingKey,
            IDictionary<string, object?> arguments,
            CancellationToken cancellationToken) =>
            queues.Bind(ConnectionContext.Connection, Channel, queue + suffix, exchange, routingKey, cancellationToken);

        async Task<string> ChannelContext.BasicConsume(
            string queue,
            bool noAck,
            bool exclusive,
            IDictionary<string, object?> arguments,
            IAsyncBasicConsumer consumer,
            string consumerTag,
            CancellationToken cancellationToken)
        {
            var name = queue + suffix;
            var tag = await BasicConsume(name, noAck, exclusive, arguments, consumer, consumerTag, cancellationToken);
            _ = healthCheck?.Follow(ConnectionContext.Connection, name, ended);
            return tag;
        }
    }
}
