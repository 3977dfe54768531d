using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Holdfast.Hosting;

/// <summary>The one place where a bus is set up.</summary>
public static class BusRegistration
{
    public const string UsageTelemetryVariable = "MASSTRANSIT_USAGE_TELEMETRY";

    /// <summary>A bus that joins services in this process.</summary>
    /// <param name="addServices">Adds each service's sagas and consumers.</param>
    public static IServiceCollection AddInMemoryBus(
        this IServiceCollection services,
        Action<IBusRegistrationConfigurator> addServices) =>
        services.AddBus(addServices, bus => bus.UsingInMemory((context, transport) =>
        {
            var byReference = new ByReference();
            transport.AddSerializer(byReference);
            transport.AddDeserializer(byReference, isDefault: true);
            transport.ConnectReceiveObserver(Reporter(context));
            transport.ConfigureEndpoints(context);
        }));

    /// <summary>
    /// A bus on RabbitMQ, with queues of this process's own. It connects in the background, so a service starts even
    /// while the broker is down. Endpoints must be left unnamed, since a given name would be shared by all processes.
    /// </summary>
    /// <param name="addServices">Adds each service's sagas and consumers.</param>
    public static IServiceCollection AddClusterBus(
        this IServiceCollection services,
        ClusterSettings settings,
        Action<IBusRegistrationConfigurator> addServices) =>
        services
            .Configure<MassTransitHostOptions>(host => host.StopTimeout = TimeSpan.FromSeconds(5))
            .AddReceiveEndpointObserver(provider => new BrokerWatch(Logger(provider), settings))
            .AddHostedService(
                provider => new BrokerCheck(settings, provider.GetService<IParcelTransport>() is not null))
            .AddBus(addServices, bus => bus.UsingRabbit(settings, Reporter, provider => SizeGuard(provider, settings)));

    private static IServiceCollection AddBus(
        this IServiceCollection services,
        Action<IBusRegistrationConfigurator> addServices,
        Action<IBusRegistrationConfigurator> addTransport)
    {
        // MassTransit reports to its vendor by default, and the variable overrides the call below.
        Environment.SetEnvironmentVariable(UsageTelemetryVariable, "false");
        return services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            addServices(bus);
            bus.AddConfigureEndpointsCallback((context, _, endpoint) => Configure(endpoint, Logger(context)));
            addTransport(bus);
        });
    }

    private static void Configure(IReceiveEndpointConfigurator endpoint, ILogger log)
    {
        // Concurrent reports for one run would conflict on its saga.
        endpoint.ConcurrentMessageLimit = 1;

        // A fault ends its run, so an error queue would only hold what nobody reads. These pipes replace the queues.
        endpoint.PublishFaults = false;
        endpoint.ConfigureDeadLetter(pipe => pipe.UseExecute(_ => log.UnreadableMessage("It is of no known form.")));
        endpoint.ConfigureError(pipe => pipe.UseExecuteAsync(async failure =>
        {
            // A consumer's fault has been reported already. Any other must be marked, or it also counts as skipped.
            if (!failure.IsFaulted)
            {
                log.UnreadableMessage(failure.Exception.GetBaseException().Message);
                await failure.NotifyFaulted(failure.Exception);
            }
        }));
    }

    private static RunFaultReporter Reporter(IServiceProvider provider) =>
        new(provider.GetRequiredService<IBus>, Logger(provider));

    private static MessageSizeGuard SizeGuard(IServiceProvider provider, ClusterSettings settings) =>
        new(new MessageLimit(settings), provider.GetRequiredService<IBus>, Logger(provider));

    private static ILogger Logger(IServiceProvider provider) =>
        provider.GetService<ILoggerFactory>()?.CreateLogger(typeof(BusRegistration)) ?? NullLogger.Instance;
}
