using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Holdfast.HeartbeatMonitor;

/// <summary>Says who is alive.</summary>
public static class HeartbeatMonitorService
{
    public const string Name = "heartbeat-monitor";

    /// <summary>A roster made any sooner after starting would leave out workers that have yet to be heard.</summary>
    internal static readonly TimeSpan Listening = TimeSpan.FromSeconds(2);

    public static Task<int> Run() => ServiceHost.Run(Name, Configure);

    public static void Configure(IServiceCollection services, ClusterSettings settings) => services
        .AddLease(Name)
        .AddClusterBus(settings, bus => bus.AddConsumer<MonitorConsumer>())
        .AddSingleton(new RosterSchedule(Listening))
        .AddSingleton<EchoSender>()
        .AddSingleton<RosterPublisher>()
        .AddHostedService(provider => provider.GetRequiredService<EchoSender>());

    /// <summary>Attaches a monitor to a running in-memory bus, until the result is disposed.</summary>
    public static async Task<IAsyncDisposable> Connect(IBus bus, TimeProvider clock)
    {
        var echoes = new EchoSender(bus, clock);
        var schedule = new RosterSchedule(listening: TimeSpan.Zero);
        var publisher =
            new RosterPublisher(bus, echoes, schedule, new SoleLeadership(), NullLogger<RosterPublisher>.Instance);
        var consumer = new MonitorConsumer(publisher);
        var endpoint = await bus.ConnectQueue($"{Name}-{echoes.Monitor:N}", queue => queue.Instance(consumer));
        await echoes.StartAsync(CancellationToken.None);
        return new Attachment(endpoint, echoes);
    }

    private sealed class Attachment(HostReceiveEndpointHandle endpoint, EchoSender echoes) : IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            await echoes.StopAsync(CancellationToken.None);
            await endpoint.StopAsync();
            echoes.Dispose();
        }
    }
}
