using StackExchange.Redis;

namespace Holdfast.Cluster.Tests.Formats;

public sealed class MixedVersionTests(TestServers servers)
{
    [Theory]
    [InlineData("protocol", "This cluster speaks protocol 99, and this version of Holdfast speaks 3.")]
    [InlineData("format", "Redis holds runs in format 99")]
    public async Task A_worker_refuses_to_join_a_cluster_of_another_version_and_says_why(string key, string reason)
    {
        var settings = servers.NewCluster();
        await using var redis = await ConnectionMultiplexer.ConnectAsync(servers.Redis);
        await redis.GetDatabase().StringSetAsync($"{settings.Prefix}:{key}", "99");
        var variables = new Dictionary<string, string>
        {
            ["HOLDFAST_RABBITMQ"] = servers.RabbitMqUrl,
            ["HOLDFAST_REDIS"] = servers.Redis,
            ["HOLDFAST_PREFIX"] = settings.Prefix,
        };
        var program = await Dockerfile.PublishedProgram();

        var ending = await Assert.ThrowsAsync<InvalidOperationException>(
            () => ChildProgram.Run(program, ["serve", "worker"], variables));

        Assert.Contains("ended with code 2", ending.Message);
        Assert.Contains(reason, ending.Message);
    }
}
