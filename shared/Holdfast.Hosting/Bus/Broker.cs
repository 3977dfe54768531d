using System.Net.Security;
using MassTransit;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Holdfast.Hosting;

/// <summary>What the control plane and the data plane have in common in their use of RabbitMQ.</summary>
internal static class Broker
{
    public const SslPolicyErrors AllCertificateErrors = SslPolicyErrors.RemoteCertificateChainErrors
        | SslPolicyErrors.RemoteCertificateNameMismatch
        | SslPolicyErrors.RemoteCertificateNotAvailable;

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
        factory.Ssl.AcceptablePolicyErrors = SslPolicyErrors.None;

        // A URL that ends in a slash names the empty virtual host, which nobody means.
        factory.VirtualHost = factory.VirtualHost is "" ? "/" : factory.VirtualHost;
        return factory;
    }

    /// <summary>Names it without its password.</summary>
    public static string Describe(ClusterSettings settings) => $"RabbitMQ at {settings.RabbitMq.Authority}";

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
