using StackExchange.Redis;

namespace Holdfast.Profiler.Keeping;

/// <summary>A cluster's knowledge. That of a model which nobody runs any more expires.</summary>
public sealed class RedisKnowledgeStore(IDatabase redis, string prefix) : IKnowledgeStore
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(90);

    public byte[]? Read(string key) =>
        redis.KeyType(KeyOf(key)) == RedisType.String && redis.StringLength(KeyOf(key)) <= KnowledgeFormat.MostBytes
            ? (byte[]?)redis.StringGet(KeyOf(key))
            : null;

    public void Write(string key, byte[] bytes) => redis.StringSet(KeyOf(key), bytes, Lifetime);

    private RedisKey KeyOf(string key) => $"{prefix}:forecasts:{key}";
}
