using System.Text.RegularExpressions;
using StackExchange.Redis;

namespace Holdfast.Cluster.Tests.ServerKinds;

[Collection(typeof(OnStrictBroker))]
public sealed partial class RestrictedUserTests(TestServers servers, StrictBroker broker) : IAsyncLifetime
{
    private const string User = "limited";

    private readonly PrivateRedis redis = new();

    private string RedisAddress => $"{redis.Address},user={User},password=secret";

    public async ValueTask InitializeAsync() => await redis.Start();

    public ValueTask DisposeAsync() => redis.DisposeAsync();

    [Fact]
    public async Task A_run_needs_only_the_documented_permissions_and_is_suspended_while_one_is_withdrawn()
    {
        await using var cluster = new RunningCluster(servers)
        {
            RabbitMq = broker.Url.OriginalString,
            Redis = RedisAddress,
            Workers = 2,
            Options = "--standbys 0",
        };
        await AddUser(cluster.Prefix);
        var run = await TrialRun.Start(cluster, steps: 200);

        await redis.Execute("ACL", "SETUSER", User, "-strlen");
        var suspended = await run.UntilSuspended();
        await redis.Execute("ACL", "SETUSER", User, "+strlen");

        Assert.Equal(RunStatus.Suspended, suspended.Status);
        Assert.Contains("ACL SETUSER", suspended.Error);
        await run.Resume();
        await run.AssertSameAnswer();
        await run.Delete();
    }

    [Fact]
    public async Task A_Redis_user_who_lacks_commands_is_told_them_all_at_start()
    {
        var settings = servers.NewCluster() with { Redis = RedisAddress };
        await AddUser(settings.Prefix, "-setrange", "-zrem");

        await Refusal.AssertOfAll(settings, "ACL SETUSER", "+setrange +zrem");
    }

    [Fact]
    public async Task A_Redis_user_of_another_prefix_is_refused_and_the_trouble_is_not_the_runs()
    {
        var settings = servers.NewCluster() with { Redis = RedisAddress };
        await AddUser("another");
        await using var connection = await ConnectionMultiplexer.ConnectAsync(RedisAddress);

        await Expect.Trouble(StoreTrouble.Refused, () => RedisRequirements.Check(connection.GetDatabase(), settings));
    }

    [Fact]
    public async Task A_RabbitMq_user_of_another_prefix_is_told_the_permissions_at_start()
    {
        var settings = servers.NewCluster() with { RabbitMq = broker.Url, Prefix = "another" };

        await Refusal.AssertOfAll(settings, "ACCESS_REFUSED", @"configure, write and read '^another\.'");
    }

    [Fact]
    public async Task A_parcel_for_a_worker_that_has_gone_does_not_break_the_line_of_a_limited_user()
    {
        var settings = servers.NewCluster() with { RabbitMq = broker.Url };
        await using var worker = await TestService.Start(settings, services => services.AddParcelTransport());
        var post = worker.Get<IParcelTransport>();
        post.Received += worker.Received<byte[]>().Enqueue;

        for (var sent = 1; sent <= 20; sent++)
        {
            post.Send("gone", new byte[1]);
            post.Send(settings.Name, new byte[1]);
            await Eventually.True(() => worker.Received<byte[]>().Count == sent);
        }

        Assert.False(worker.HasLogged("Cannot reach RabbitMQ"));
    }

    [GeneratedRegex(@"\+[a-z|]+")]
    private static partial Regex Rule();

    private async Task AddUser(string prefix, params string[] changes)
    {
        var page = await File.ReadAllTextAsync(Repository.PathOf("docs/operating/servers.md"));
        var command = page.Split("```").Single(part => part.Contains("redis-cli ACL", StringComparison.Ordinal));
        var rules = Rule().Matches(command).Select(rule => rule.Value);
        await redis.Execute(["ACL", "SETUSER", User, "on", ">secret", $"~{prefix}:*", .. rules, .. changes]);
    }
}
