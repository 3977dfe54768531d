using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Hosting;

/// <summary>A whole service process.</summary>
public static class ServiceHost
{
    /// <summary>Runs until the process is told to stop. Hosted services stop in the reverse of their order.</summary>
    /// <returns>The exit code: 0, or 2 for a bad setting, or 1 for any other failure.</returns>
    public static async Task<int> Run(string service, Action<IServiceCollection, ClusterSettings> configure)
    {
        try
        {
            var settings = ClusterSettings.FromEnvironment(service);
            var builder = Host.CreateEmptyApplicationBuilder(new() { ApplicationName = service });

            // The host would log each failure twice more.
            builder.Logging.AddServiceLogs().AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.None);
            builder.Services.AddHealthProbes();
            builder.Services.AddCluster(settings).AddTelemetry(service, settings.Name);
            configure(builder.Services, settings);

            await Serve(builder.Build());
            return Environment.ExitCode;
        }
        catch (BadSettingException error)
        {
            await Console.Error.WriteLineAsync($"{service}: {error.Message}");
            return 2;
        }
        catch (Exception error)
        {
            await Console.Error.WriteLineAsync($"{service} has failed: {error}");
            return 1;
        }
    }

    /// <summary>Runs a service that answers messages while it holds its lease.</summary>
    /// <param name="configure">Adds its consumers, and whatever they need.</param>
    public static Task<int> RunWithLease(string service, Action<IBusRegistrationConfigurator> configure) =>
        Run(service, (services, settings) =>
        {
            _ = Task.Run(MessageWarmUp.Run);
            services.AddLease(service).AddClusterBus(settings, configure);
        });

    /// <summary>Runs a host until it is told to stop, and disposes of it.</summary>
    public static async Task Serve(IHost host)
    {
        await using var disposal = (IAsyncDisposable)host;
        var stopping = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        try
        {
            await host.StartAsync();
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // It was stopped while starting. Whatever has started must still stop in order.
        }

        await host.WaitForShutdownAsync();

        // The host stops when a background service throws, but keeps the exception to itself.
        var loops = host.Services.GetServices<IHostedService>().OfType<BackgroundService>();
        await Task.WhenAll(loops.Select(loop => loop.ExecuteTask).OfType<Task>().Where(task => task.IsFaulted));
    }
}
