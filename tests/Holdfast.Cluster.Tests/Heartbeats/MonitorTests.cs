using Holdfast.HeartbeatMonitor;
using MassTransit;

namespace Holdfast.Cluster.Tests;

public sealed class MonitorTests(TestServers servers)
{
    [Fact]
    public async Task An_embedded_monitor_drops_a_worker_that_a_probe_cannot_reach()
    {
        await using var service = await TestService.Start(settings: null, services => services.AddInMemoryBus(bus =>
        {
            bus.AddConsumer<Recorder<RosterPublished>>();
            bus.AddConsumer<FailingProber>();
        }));
        await using var monitor = await HeartbeatMonitorService.Connect(service.Bus, TimeProvider.System);
        await using var steady = new BeatingWorker(service.Bus, "steady");

        await using (new BeatingWorker(service.Bus, "doomed"))
        {
            await Eventually.True(() => Names(service) is ["doomed", "steady"]);
        }

        await Eventually.True(() => Names(service) is ["steady"]);
    }

    [Fact]
    public async Task A_standby_publishes_no_roster_until_it_leads_and_its_first_is_complete()
    {
        var settings = servers.NewCluster();
        await using var service = await TestService.Start(
            settings,
            services => services.AddClusterBus(settings, bus => bus.AddConsumer<Recorder<RosterPublished>>()));
        await using var steady = new BeatingWorker(service.Bus, "steady");
        await using var leader = await StartMonitor(settings);
        await Eventually.True(() => leader.Token is not null);
        await using var standby = await StartMonitor(settings);
        var rosters = service.Received<RosterPublished>();
        await Eventually.True(() => rosters.Count >= 3);
        Assert.Null(standby.Token);

        await leader.DisposeAsync();

        await Eventually.True(() => rosters.Last().Token == standby.Token);
        Assert.Equal(rosters.Select(roster => roster.Token).Order(), rosters.Select(roster => roster.Token));
        Assert.All(rosters, roster => Assert.Single(roster.Workers));
    }

    private static Task<TestService> StartMonitor(ClusterSettings settings) =>
        TestService.Start(settings, services => HeartbeatMonitorService.Configure(services, settings));

    private static string[] Names(TestService service) =>
        [.. service.Received<RosterPublished>().LastOrDefault()?.Workers.Select(beat => beat.Worker) ?? []];

    private sealed class FailingProber : IConsumer<ProbeRequested>
    {
        public Task Consume(ConsumeContext<ProbeRequested> context) =>
            context.Publish(new ProbeReported(context.Message.Probe, context.Message.Suspect, WasReached: false));
    }
}
