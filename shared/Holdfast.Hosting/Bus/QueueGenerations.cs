using RabbitMQ.Client;

namespace Holdfast.Hosting;

/// <summary>
/// The queues that one consumer has had, a new one for each connection. One whose node is lost cannot expire. While
/// it is still bound, the other nodes keep trying to reach it, and hold up every publisher meanwhile.
/// </summary>
internal sealed class QueueGenerations
{
    private readonly Queue<string> bound = [];

    /// <summary>Binds the newest queue, and unbinds those before it.</summary>
    public async Task Bind(
        IConnection connection,
        IChannel channel,
        string queue,
        string exchange,
        string routingKey,
        CancellationToken cancel)
    {
        // A binding may be made though its answer is lost.
        bound.Enqueue(queue);
        await channel.QueueBindAsync(queue, exchange, routingKey, cancellationToken: cancel);
        while (bound.Count > 1)
        {
            _ = TryUnbind(connection, bound.Dequeue(), exchange, routingKey);
        }
    }

    /// <summary>It has a channel of its own, since a refusal closes one.</summary>
    private static async Task TryUnbind(IConnection connection, string queue, string exchange, string routingKey)
    {
        try
        {
            await using var channel = await connection.CreateChannelAsync();
            await channel.QueueUnbindAsync(queue, exchange, routingKey);
        }
        catch (Exception)
        {
            // A broker on Mnesia refuses while the queue's node is down. The queue expires when that node is back.
        }
    }
}
