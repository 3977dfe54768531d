using System.Runtime.CompilerServices;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Hosting;

public static class TelemetryRegistration
{
    /// <summary>Exports what the OTEL_* variables ask for, until the services are disposed of.</summary>
    /// <param name="instance">The process's name in its cluster.</param>
    public static IServiceCollection AddTelemetry(this IServiceCollection services, string service, string instance)
    {
        var settings = new TelemetrySettings(Variables.Text);
        foreach (var warning in settings.Warnings)
        {
            Console.Error.WriteLine($"warning: {warning}");
        }

        return settings.ExportsAnything ? AddExporters(services, settings, service, instance) : services;
    }

    /// <summary>A separate method, so that compiling its caller loads none of OpenTelemetry's assemblies.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IServiceCollection AddExporters(
        IServiceCollection services,
        TelemetrySettings settings,
        string service,
        string instance) =>
        services
            .AddLogging(logs => logs.AddFilter<Exporters>("MassTransit", LogLevel.None))

            // Logging is made before all else, so the exporters are the first to start and the last to stop.
            .AddSingleton<ILoggerProvider>(_ => new Exporters(settings, service, instance))
            .AddReceiveObserver(provider => new HandlerSpans(instance, provider.GetService<ILeadership>));
}
