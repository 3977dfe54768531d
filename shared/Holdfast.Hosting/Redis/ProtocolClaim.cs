namespace Holdfast.Hosting;

/// <summary>Keeps a cluster to one protocol: that of the processes which are running already.</summary>
internal static class ProtocolClaim
{
    /// <summary>Every process renews it each second, so it ends soon after the last has stopped.</summary>
    private const int LifeSeconds = 10;

    private const string Script = """
        #!lua flags=allow-oom
        local held = redis.call('GET', KEYS[1])
        if held and held ~= ARGV[1] then return held end
        redis.call('SET', KEYS[1], ARGV[1], 'EX', ARGV[2])
        return ARGV[1]
        """;

    public static async Task Renew(IDatabase redis, string prefix)
    {
        var held = (string?)await redis
            .ScriptEvaluateAsync(
                Script, [$"{prefix}:protocol"], [Protocol.Version, LifeSeconds], RedisConnection.ScriptFlags)
            .OrStoreException();
        if (held != $"{Protocol.Version}")
        {
            throw new BadSettingException(
                $"This cluster speaks protocol {held}, and this version of Holdfast speaks {Protocol.Version}. "
                + $"Stop all its processes and wait {LifeSeconds} s before starting the other version.");
        }
    }
}
