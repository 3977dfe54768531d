using System.Text;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Holdfast.Hosting;

/// <summary>One connection's worth of the data plane: this worker's queue, and a way to the others'.</summary>
internal sealed class ParcelLine(ClusterSettings settings) : IAsyncDisposable
{
    private const int LongestQueueName = 255;

    private readonly TaskCompletionSource<string> broken = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private IConnection? connection;
    private IChannel? channel;

    /// <summary>Gives the cause, once nothing more can arrive.</summary>
    public Task<string> Broken => broken.Task;

    /// <param name="receive">The chunk is valid only during the call.</param>
    public async Task Open(Action<ReadOnlyMemory<byte>> receive, CancellationToken cancel)
    {
        connection = await Broker.Factory(settings).CreateConnectionAsync($"{settings.Name} parcels", cancel);
        channel = await connection.CreateChannelAsync(cancellationToken: cancel);

        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, delivery) =>
        {
            receive(delivery.Body);
            return Task.CompletedTask;
        };
        consumer.UnregisteredAsync += (_, _) =>
        {
            broken.TrySetResult(
                channel.CloseReason?.ReplyText ?? $"Its queue was taken. Is another worker named {settings.Name}?");
            return Task.CompletedTask;
        };

        // The broker may not know yet that a predecessor of this name is dead, and would give it half the chunks.
        var queue = Queue(settings.Name);
        await channel.QueueDeleteAsync(queue, cancellationToken: cancel);
        await channel.QueueDeclareAsync(
            queue,
            durable: true,
            exclusive: false,
            autoDelete: true,
            QueueBounds(),
            cancellationToken: cancel);
        await channel.BasicConsumeAsync(queue, autoAck: true, consumer, cancel);
    }

    /// <summary>The broker drops a chunk for a worker that has no queue, as none can whose name is too long.</summary>
    public ValueTask Send(string worker, ReadOnlyMemory<byte> chunk, CancellationToken cancel) =>
        Queue(worker) is var queue && channel is not null && Encoding.UTF8.GetByteCount(queue) <= LongestQueueName
            ? channel.BasicPublishAsync(exchange: "", queue, chunk, cancel)
            : ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        if (connection is not null)
        {
            await connection.AbortAsync(TimeSpan.FromSeconds(1)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await connection.DisposeAsync();
        }
    }

    private static Dictionary<string, object?> QueueBounds() => new()
    {
        ["x-expires"] = (int)Broker.QueueExpiry.TotalMilliseconds,
        ["x-message-ttl"] = (int)Broker.MessageLife.TotalMilliseconds,
        ["x-max-length-bytes"] = ChunkHeader.LargestParcel / 4 * 5,
    };

    private string Queue(string worker) => $"{settings.Prefix}.parcels.{worker}";
}
