using System.Text;
using RabbitMQ.Client;

namespace Holdfast.Hosting;

/// <summary>
/// Carries a worker's parcels through the cluster's own exchange, and connects again for as long as the worker runs.
/// Its queue has a new name on each connection, so it never has to wait for a node that is down.
/// </summary>
/// <param name="receive">The chunk is valid only during the call.</param>
internal sealed class ParcelChannel(ClusterSettings settings, Action<ReadOnlyMemory<byte>> receive, ILogger log)
{
    private const int LongestRoutingKey = 255;
    private const string Role = "parcels";

    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(500);

    private readonly Outage outage = new(log, $"{Broker.Describe(settings)} for {Role}");
    private readonly BrokerNodes nodes = new(settings);
    private readonly QueueGenerations queues = new();
    private readonly TaskCompletionSource firstAttempt = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Null while the broker is down.</summary>
    private volatile ParcelOutbox? outbox;

    /// <summary>Ends with the first attempt to connect, whatever came of it.</summary>
    public Task FirstAttempt => firstAttempt.Task;

    private string Exchange => Broker.ExchangePrefix(settings) + Role;

    /// <summary>The parcel is dropped while the broker is down, or if the worker's name is too long to route.</summary>
    public void Send(string worker, ReadOnlyMemory<byte> parcel)
    {
        if (Encoding.UTF8.GetByteCount(worker) <= LongestRoutingKey)
        {
            outbox?.Add(worker, parcel);
        }
    }

    public async Task Run(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            string cause;
            try
            {
                cause = await Serve(stopping);
            }
            catch (Exception error)
            {
                cause = error.GetBaseException().Message;
            }

            firstAttempt.TrySetResult();
            stopping.ThrowIfCancellationRequested();
            outage.Begin(cause);
            await Task.Delay(RetryPause, stopping);
        }
    }

    /// <returns>Why the connection ended.</returns>
    private async Task<string> Serve(CancellationToken stopping)
    {
        await using var connection = new ParcelConnection(await Broker.Connect(settings, nodes, Role, stopping));
        var channel = await Open(connection, stopping);

        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        outbox = new(log);
        var sending = Drain(outbox, channel, ended.Token);
        outage.End();
        firstAttempt.TrySetResult();

        await Task.WhenAny(sending, connection.Broken);
        outbox = null;
        await ended.CancelAsync();
        await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return connection.Broken.IsCompleted
            ? connection.Broken.Result
            : $"{sending.Exception?.GetBaseException().Message}";
    }

    /// <summary>Starts to receive.</summary>
    /// <returns>The channel to send on.</returns>
    private async Task<IChannel> Open(ParcelConnection connection, CancellationToken cancel)
    {
        var channel = await connection.OpenChannel(cancel);
        var queue = $"{settings.Prefix}.parcels.{settings.Name}.{Broker.UniqueWord()}";
        await channel.ExchangeDeclareAsync(Exchange, ExchangeType.Direct, durable: true, cancellationToken: cancel);
        await connection.Listen(channel, queue, receive, "Its queue was deleted, or lost with its node.", cancel);
        await queues.Bind(connection.Connection, channel, queue, Exchange, routingKey: settings.Name, cancel);
        return channel;
    }

    /// <summary>Sends all that comes into the outbox. It ends only by throwing.</summary>
    private async Task Drain(ParcelOutbox waiting, IChannel channel, CancellationToken cancel)
    {
        using var cutter = new ParcelCutter();
        while (true)
        {
            var (worker, parcel) = await waiting.Take(cancel);
            foreach (var chunk in cutter.Cut(parcel))
            {
                await channel.BasicPublishAsync(Exchange, worker, chunk, cancel);
            }
        }
    }
}
