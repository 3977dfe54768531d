using StackExchange.Redis;

namespace Holdfast.Cluster.Tests;

/// <summary>Makes Redis refuse writes for lack of memory, until it is disposed.</summary>
internal sealed class FullRedis : IDisposable
{
    private readonly IDatabase redis;

    public FullRedis(IDatabase redis)
    {
        this.redis = redis;
        redis.Execute("CONFIG", "SET", "maxmemory", "1");
    }

    public void Dispose() => redis.Execute("CONFIG", "SET", "maxmemory", "0");
}
