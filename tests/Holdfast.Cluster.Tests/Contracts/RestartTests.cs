using Holdfast.HeartbeatMonitor;

namespace Holdfast.Cluster.Tests;

public sealed class RestartTests(TestServers servers)
{
    private readonly ClusterSettings settings = servers.NewCluster();

    [Fact]
    public async Task Messages_and_parcels_flow_again_after_RabbitMq_restarts_and_nobody_is_thought_dead()
    {
        await using var monitor = await TestService.Start(
            settings,
            services => HeartbeatMonitorService.Configure(services, settings));
        await using var service = await TestService.Start(settings, services => services
            .AddParcelTransport()
            .AddClusterBus(settings, bus => bus.AddConsumer<Recorder<RosterPublished>>()));
        await using var heart = new BeatingWorker(service.Bus, "steady");
        var (post, rosters) = (service.Get<IParcelTransport>(), service.Received<RosterPublished>());
        post.Received += service.Received<byte[]>().Enqueue;
        await Eventually.True(() => rosters.Any(roster => roster.Workers.Count == 1));

        await servers.RestartRabbitMq(async () =>
        {
            await Eventually.True(() => service.HasLogged("Cannot reach RabbitMQ"));
            var publishing = service.Publish(new Numbered(1));
            await Eventually.True(() => publishing.IsCompleted);
            Assert.False(publishing.IsCompletedSuccessfully);
            await service.Bus.TryPublish(new Numbered(1));
            post.Send(settings.Name, new byte[1]);
            rosters.Clear();
        });

        await Eventually.True(() => rosters.Count >= 2);
        await Eventually.True(() =>
        {
            post.Send(settings.Name, new byte[1]);
            return !service.Received<byte[]>().IsEmpty;
        });
        Assert.All(rosters, roster => Assert.Single(roster.Workers));
        Assert.False(monitor.HasLogged("is dead"));
    }

    [Fact]
    public async Task Items_outlive_a_restart_of_Redis_and_the_lease_lapses_and_comes_back()
    {
        await using var service = await TestService.Start(settings, services => services.AddLease("keeper"));
        await Eventually.True(() => service.Token is not null);
        var (run, token) = (await service.NewRun(), service.Token);
        await service.Runs.Open(run).Put("item", Samples.Noise(10));

        await servers.RestartRedis(async () =>
        {
            await Expect.Trouble(StoreTrouble.Unavailable, () => service.Runs.Open(run).Get("item"));
            await Eventually.True(() => service.Token is null);
        });

        await Eventually.True(() => service.Token > token && service.Redis.IsConnected(default));
        await service.Runs.Open(run).WriteTail("item", 10, new byte[] { 1 });
        Expect.SameBytes([.. Samples.Noise(10), 1], await service.Runs.Open(run).Get("item"));
    }
}
