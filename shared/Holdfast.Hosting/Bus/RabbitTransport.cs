using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Hosting;

/// <summary>Gives each process temporary queues of its own, bound to the types that it consumes.</summary>
internal static class RabbitTransport
{
    /// <summary>MassTransit names a queue after its consumer.</summary>
    private const string OrderQueue = "Order";

    private const int Prefetch = 32;
    private const int MostMessages = 10_000;
    private const int MostBytes = 64 << 20;

    public static void UsingRabbit(
        this IBusRegistrationConfigurator bus,
        ClusterSettings settings,
        Func<IServiceProvider, IReceiveObserver> observer,
        Func<IServiceProvider, IPublishObserver> sizeGuard)
    {
        // A process that is restarted under its old name must not share a queue with its frozen predecessor.
        var queuePrefix = $"{settings.Prefix}.{settings.Name}.{Broker.UniqueWord()}.";
        bus.SetEndpointNameFormatter(new DefaultEndpointNameFormatter(queuePrefix, includeNamespace: false));
        bus.AddConfigureEndpointsCallback((context, name, endpoint) =>
        {
            var queue = (IRabbitMqReceiveEndpointConfigurator)endpoint;
            var pulse = context.GetService<BrokerHealth>()?.AddQueue();
            MakeTemporary(queue);
            if (name == queuePrefix + OrderQueue)
            {
                BindOwnOrders(queue, settings.Name);
            }

            queue.ConfigureChannel(channel => channel.UseFilter(new FreshQueue(pulse)));
        });

        bus.UsingRabbitMq((context, transport) =>
        {
            Connect(transport, settings);
            QuickReconnection.Install(transport);

            var usual = transport.MessageTopology.EntityNameFormatter;
            var names = new PrefixEntityNameFormatter(usual, Broker.ExchangePrefix(settings));
            transport.MessageTopology.SetEntityNameFormatter(names);
            transport.OverrideDefaultBusEndpointQueueName($"{queuePrefix}Bus");
            MakeTemporary(transport);
            RouteToWorker<LeasesGranted>(transport, grant => grant.Worker);
            RouteToWorker<RoundOrdered>(transport, order => order.Worker);

            transport.PrefetchCount = Prefetch;
            transport.ConfigurePublish(pipe => pipe.UseExecute(message => message.Durable = false));
            transport.ConnectPublishObserver(new CommandPriority());
            transport.ConnectPublishObserver(sizeGuard(context));
            transport.ConnectReceiveObserver(observer(context));
            transport.ConfigureEndpoints(context);
        });
    }

    /// <summary>
    /// Any other message reaches every process that takes its type, which a thousand workers could not bear.
    /// </summary>
    private static void RouteToWorker<T>(IRabbitMqBusFactoryConfigurator transport, Func<T, string> workerOf)
        where T : class
    {
        transport.Publish<T>(exchange => exchange.ExchangeType = RabbitMQ.Client.ExchangeType.Direct);
        transport.Send<T>(send => send.UseRoutingKeyFormatter(sent => WorkerNames.ProcessOf(workerOf(sent.Message))));
    }

    private static void BindOwnOrders(IRabbitMqReceiveEndpointConfigurator queue, string process)
    {
        queue.ConfigureConsumeTopology = false;
        queue.Bind<LeasesGranted>(binding => binding.RoutingKey = process);
        queue.Bind<RoundOrdered>(binding => binding.RoutingKey = process);
    }

    private static void Connect(IRabbitMqBusFactoryConfigurator transport, ClusterSettings settings)
    {
        // The data plane's reading of the URL is used here too, so that the two cannot disagree.
        var broker = Broker.Factory(settings);
        var nodes = new BrokerNodes(settings);
        transport.Host(broker.HostName, (ushort)broker.Port, broker.VirtualHost, settings.Name, host =>
        {
            host.Username(broker.UserName);
            host.Password(broker.Password);
            host.PublisherConfirmation = false;
            host.Heartbeat(broker.RequestedHeartbeat);
            host.RequestedConnectionTimeout(broker.RequestedConnectionTimeout);
            host.ContinuationTimeout(broker.ContinuationTimeout);

            // MassTransit's own list of nodes would check every node's certificate against the first one's name.
            host.OnRefreshConnectionFactory = factory =>
            {
                factory.EndpointResolverFactory = _ => nodes;
                return Task.CompletedTask;
            };
        });
    }

    private static void MakeTemporary(IRabbitMqQueueConfigurator queue)
    {
        // RabbitMQ 4.3 refuses a queue that is neither durable nor exclusive.
        queue.Durable = true;

        // Given both, MassTransit lets the queue expire, and the exchange of the same name then deletes itself.
        queue.AutoDelete = true;
        queue.QueueExpiration = Broker.QueueExpiry;

        queue.SetQueueArgument("x-queue-type", Broker.QueueType);
        queue.EnablePriority(CommandPriority.Highest);

        // A frozen consumer must not fill the broker. The oldest messages go first.
        queue.SetQueueArgument("x-message-ttl", Broker.MessageLife);
        queue.SetQueueArgument("x-max-length", MostMessages);
        queue.SetQueueArgument("x-max-length-bytes", MostBytes);
    }
}
