using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Cluster.Tests;

public sealed class LeaseTests(TestServers servers)
{
    private const string Service = "keeper";

    private readonly ClusterSettings settings = servers.NewCluster();

    [Fact]
    public async Task A_standby_cannot_write_until_it_takes_over_with_a_higher_token_even_from_a_full_Redis()
    {
        await using var leader = await Lead("first");
        await using var standby = await Join("second");
        var (run, token) = (await leader.NewRun(), leader.Token);
        Assert.Equal("first", await Leases.Holder(standby.Redis, settings.Prefix, Service));
        await Expect.Trouble(StoreTrouble.Fenced, () => Write(standby, run));

        using (new FullRedis(standby.Redis))
        {
            await leader.DisposeAsync();
            await Eventually.True(() => standby.Token > token);
        }

        Assert.Equal("second", await Leases.Holder(standby.Redis, settings.Prefix, Service));
        await Write(standby, run);
    }

    [Fact]
    public async Task A_deposed_leader_that_does_not_know_it_is_fenced_once_its_successor_has_written()
    {
        await using var zombie = await TestService.Start(
            settings,
            services => services.AddLease(Service).AddSingleton<ILeadership, SoleLeadership>());
        var run = await zombie.NewRun();
        await Write(zombie, run);

        await using var successor = await TestService.Start(
            settings,
            services => services.AddLease(Service).AddSingleton<ILeadership>(new FixedLeadership(2)));
        await Write(successor, run);

        await Expect.Trouble(StoreTrouble.Fenced, () => Write(zombie, run));
        await Expect.Trouble(StoreTrouble.Fenced, () => zombie.Runs.Open(run).Delete("item"));
    }

    [Fact]
    public async Task Tokens_rise_though_Redis_has_lost_the_last_one()
    {
        await using var first = await Lead("first");
        var token = first.Token;
        await first.DisposeAsync();
        await using var witness = await TestService.Start(settings);
        Assert.Null(await Leases.Holder(witness.Redis, settings.Prefix, Service));

        await witness.Redis.KeyDeleteAsync([.. await witness.Keys()]);
        await using var second = await Lead("second");

        Assert.True(second.Token > token);
    }

    [Fact]
    public async Task A_store_that_was_opened_in_an_earlier_term_cannot_write()
    {
        await using var leader = await Lead("first");
        var (store, token) = (leader.Runs.Open(await leader.NewRun()), leader.Token);

        await leader.Redis.KeyDeleteAsync($"{settings.Prefix}:lease:{{{Service}}}");
        await Eventually.True(() => leader.Token > token);

        await Expect.Trouble(StoreTrouble.Fenced, () => store.Put("item", Samples.Noise(1)));
    }

    private static Task Write(TestService service, Guid run) =>
        service.Get<OpenRunStore>()(run).Put("item", Samples.Noise(1));

    private Task<TestService> Join(string name) =>
        TestService.Start(settings with { Name = name }, services => services.AddLease(Service));

    private async Task<TestService> Lead(string name)
    {
        var service = await Join(name);
        await Eventually.True(() => service.Token is not null);
        return service;
    }

    private sealed record FixedLeadership(long? Token) : ILeadership;
}
