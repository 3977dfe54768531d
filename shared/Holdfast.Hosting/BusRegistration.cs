using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Hosting;

/// <summary>The one place where a bus is set up.</summary>
public static class BusRegistration
{
    public const string UsageTelemetryVariable = "MASSTRANSIT_USAGE_TELEMETRY";

    /// <summary>A bus that joins services in this process.</summary>
    /// <param name="addServices">Adds each service's sagas and consumers.</param>
    public static IServiceCollection AddInMemoryBus(
        this IServiceCollection services,
        Action<IBusRegistrationConfigurator> addServices)
    {
        // MassTransit reports to its vendor by default, and the variable overrides the call below.
        Environment.SetEnvironmentVariable(UsageTelemetryVariable, "false");
        return services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            addServices(bus);
            bus.AddConfigureEndpointsCallback((_, endpoint) =>
            {
                // Concurrent reports for one run would conflict on its saga.
                endpoint.ConcurrentMessageLimit = 1;

                // A fault ends its run, so an error queue would only hold what nobody reads.
                endpoint.PublishFaults = false;
                endpoint.DiscardFaultedMessages();
            });
            bus.UsingInMemory((context, transport) =>
            {
                transport.ConnectReceiveObserver(new RunFaultReporter(context.GetRequiredService<IBus>));
                transport.ConfigureEndpoints(context);
            });
        });
    }
}
