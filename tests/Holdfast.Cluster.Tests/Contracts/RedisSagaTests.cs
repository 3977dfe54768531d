namespace Holdfast.Cluster.Tests;

public sealed class RedisSagaTests(TestServers servers) : SagaContract
{
    private readonly ClusterSettings settings = servers.NewCluster();

    [Fact]
    public async Task Summaries_are_listed_oldest_first_and_a_suspended_run_can_become_active_again()
    {
        await using var service = await Start();
        var (young, paused, done) = (await Open(service, 3), await Open(service, 2), await Open(service, 1));

        await service.Publish(new TallyRaised(paused, 1, RunStatus.Suspended));
        await service.Publish(new TallyRaised(done, 7, RunStatus.Completed));
        await Eventually.True(() => service.Received<TallyChanged>().Count == 2);
        Assert.Equal([young], (await service.Runs.Active()).Select(summary => summary.Run));

        await service.Publish(new TallyRaised(paused, 1));
        await Eventually.True(() => service.Received<TallyChanged>().Count == 3);
        Assert.Equal([paused, young], (await service.Runs.Active()).Select(summary => summary.Run));
        Assert.Equal([done, paused, young], (await service.Runs.All()).Select(summary => summary.Run));
        Assert.Equal(7, (await service.Runs.Summary(done))?.Steps);
        Assert.Empty(await service.Runs.CreatedWithoutSummary(TimeSpan.Zero));
    }

    [Fact]
    public async Task A_run_can_be_suspended_while_Redis_is_full()
    {
        await using var service = await Start();
        var run = await Open(service);
        using var full = new FullRedis(service.Redis);

        await service.Publish(new TallyRaised(run, 1, RunStatus.Suspended));

        await Eventually.True(async () => (await service.Runs.Summary(run))?.Status == RunStatus.Suspended);
    }

    [Fact]
    public async Task Nothing_is_published_when_the_save_is_refused()
    {
        await using var service = await Start();
        var (taken, kept) = (await Open(service), await Open(service));
        await Eventually.True(async () => (await service.Runs.All()).Count == 2);
        await service.Redis.HashSetAsync($"{settings.Prefix}:run:{{{taken}}}", "fence:tally", service.Token + 1);

        await service.Publish(new TallyRaised(taken, 1));
        await service.Publish(new TallyRaised(kept, 2));

        await Eventually.True(() => !service.Received<TallyChanged>().IsEmpty);
        Assert.Equal([new(kept, 2)], service.Received<TallyChanged>());
        Assert.Equal(0, (await service.Runs.Summary(taken))?.Steps);
        Assert.False(service.HasLogged("cannot be read"));
    }

    [Fact]
    public async Task A_standby_drops_messages_and_then_goes_on_from_where_the_leader_stopped()
    {
        await using var leader = await Start();
        await using var standby = await Join();
        var run = await Open(leader);
        await leader.Publish(new TallyRaised(run, 1));
        await Eventually.True(() => !standby.Received<TallyChanged>().IsEmpty);

        await leader.DisposeAsync();
        await Eventually.True(() => standby.Token is not null);
        await standby.Publish(new TallyRaised(run, 2));

        await Eventually.True(() => standby.Received<TallyChanged>().Count >= 2);
        Assert.Equal([new(run, 1), new(run, 3)], standby.Received<TallyChanged>());
        Assert.False(standby.HasLogged("cannot be read"));
    }

    private protected override async Task<TestService> Start()
    {
        var service = await Join();
        await Eventually.True(() => service.Token is not null);
        return service;
    }

    private protected override Task<Guid> NewRun(TestService service) => service.NewRun();

    private Task<TestService> Join() => TestService.Start(
        settings,
        services => services.AddLease("tally").AddClusterBus(settings, bus => TallySaga.AddTo(bus).RedisRepository()));
}
