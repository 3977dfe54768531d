using Holdfast.Profiler.Keeping;

namespace Holdfast.Cluster.Tests;

public sealed class RedisKnowledgeStoreTests(TestServers servers)
{
    [Fact]
    public async Task Knowledge_outlives_a_profiler_until_it_expires_and_a_foreign_key_is_ignored()
    {
        var settings = servers.NewCluster();
        await using var service = await TestService.Start(settings);
        var (key, bytes) = ($"{settings.Prefix}:forecasts:model", Samples.Noise(1000).ToArray());
        await service.Redis.HashSetAsync(key, "field", "value");
        var shelf = new RedisKnowledgeStore(service.Redis, settings.Prefix);
        Assert.Null(shelf.Read("model"));

        shelf.Write("model", bytes);

        Assert.Equal(bytes, new RedisKnowledgeStore(service.Redis, settings.Prefix).Read("model"));
        Assert.NotNull(await service.Redis.KeyTimeToLiveAsync(key));
        await service.Redis.KeyDeleteAsync([.. await service.Keys()]);
    }
}
