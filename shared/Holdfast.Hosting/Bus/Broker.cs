using MassTransit;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Holdfast.Hosting;

/// <summary>What the control plane and the data plane have in common in their use of RabbitMQ.</summary>
internal static class Broker
{
    /// <summary>RabbitMQ 4's max_message_size, unless it is set.</summary>
    public const int UsualMessageLimit = 16 << 20;

    /// <summary>A broker's default may be quorum queues, which cannot delete themselves with their consumer.</summary>
    public const string QueueType = "classic";

    /// <summary>How long a queue outlives its consumer. Unlike auto-delete, it also holds after a restart.</summary>
    public static readonly TimeSpan QueueExpiry = TimeSpan.FromSeconds(5);

    public static readonly TimeSpan MessageLife = TimeSpan.FromSeconds(30);

    public static ConnectionFactory Factory(ClusterSettings settings)
    {
        var factory = new ConnectionFactory
        {
            Uri = settings.RabbitMq,
            AutomaticRecoveryEnabled = false,
            RequestedHeartbeat = TimeSpan.FromSeconds(10),
            RequestedConnectionTimeout = TimeSpan.FromSeconds(3),
            HandshakeContinuationTimeout = TimeSpan.FromSeconds(5),
            ContinuationTimeout = TimeSpan.FromSeconds(5),
        };
        factory.Port = factory.Endpoint.Port;

        // A URL that ends in a slash names the empty virtual host, which nobody means.
        factory.VirtualHost = factory.VirtualHost is "" ? "/" : factory.VirtualHost;
        return factory;
    }

    /// <param name="role">Tells it from the process's other connections, in the broker's lists.</param>
    public static Task<IConnection> Connect(
        ClusterSettings settings,
        BrokerNodes nodes,
        string role,
        CancellationToken cancel) => Factory(settings).CreateConnectionAsync(nodes, $"{settings.Name} {role}", cancel);

    /// <summary>Does not wait long for a broker that is silent.</summary>
    public static async ValueTask Close(IConnection connection)
    {
        await connection.AbortAsync(TimeSpan.FromSeconds(1)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await connection.DisposeAsync();
    }

    /// <summary>Keeps a process of another protocol apart, until its check of Redis makes it exit.</summary>
    public static string ExchangePrefix(ClusterSettings settings) => $"{settings.Prefix}.v{Protocol.Version}.";

    public static string UniqueWord() => Guid.NewGuid().ToString("N")[..8];

    public static Dictionary<string, object?> TemporaryQueueArguments() => new()
    {
        ["x-queue-type"] = QueueType,
        ["x-expires"] = (int)QueueExpiry.TotalMilliseconds,
        ["x-message-ttl"] = (int)MessageLife.TotalMilliseconds,
    };

    /// <summary>Names it without its password.</summary>
    public static string Describe(ClusterSettings settings) =>
        $"RabbitMQ at {string.Join(", ", settings.RabbitMqNodes.Select(node => node.Authority))}";

    /// <summary>Whether an exception says only that the broker is out of reach, or that the bus is stopping.</summary>
    public static bool IsOutage(Exception? exception) => exception switch
    {
        null => false,
        ConnectionException or TransportUnavailableException or OperationCanceledException => true,
        RabbitMQClientException or BrokerUnreachableException => true,
        AggregateException several => several.InnerExceptions.All(IsOutage),
        _ => IsOutage(exception.InnerException),
    };
}
