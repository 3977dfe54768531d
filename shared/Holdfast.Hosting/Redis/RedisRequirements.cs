namespace Holdfast.Hosting;

/// <summary>What a cluster needs of Redis, besides being reachable.</summary>
public static class RedisRequirements
{
    /// <summary>
    /// Returns the commands of ARGV that its user may not run. Its first line needs Redis 7, as every script's does.
    /// That is a surer test than INFO, which a user may be denied. A server that cannot say is taken to allow them.
    /// </summary>
    private const string Script = """
        #!lua flags=allow-oom,no-writes
        local denied = {}
        for _, example in ipairs(ARGV) do
          local words = {}
          for word in string.gmatch(example, '%S+') do table.insert(words, word == 'KEY' and KEYS[1] or word) end
          local isKnown, isAllowed = pcall(redis.acl_check_cmd, unpack(words))
          if isKnown and not isAllowed then table.insert(denied, words[1]) end
        end
        return denied
        """;

    /// <summary>Every command that a service or a script gives, with the fewest arguments that it takes.</summary>
    private static readonly RedisValue[] Examples =
    [
        "del KEY", "get KEY", "getrange KEY 0 0", "hdel KEY a", "hexists KEY a", "hget KEY a", "hgetall KEY",
        "hmget KEY a", "hset KEY a a", "hsetnx KEY a a", "hvals KEY", "pexpire KEY 1", "ping", "set KEY a",
        "setex KEY 1 a", "setnx KEY a", "setrange KEY 0 a", "strlen KEY", "time", "type KEY", "zadd KEY 0 a",
        "zrangebyscore KEY 0 0", "zrem KEY a",
    ];

    /// <exception cref="BadSettingException">Redis is too old.</exception>
    /// <exception cref="StoreException">It is out of reach, or it refuses its user something.</exception>
    public static async Task Check(IDatabase redis, ClusterSettings settings)
    {
        string[] denied;
        try
        {
            RedisKey[] keys = [new RunKeys(settings.Prefix, Guid.Empty).Head];
            denied = (string[])(await redis
                .ScriptEvaluateAsync(Script, keys, Examples, RedisConnection.ScriptFlags)
                .OrStoreException())!;
        }
        catch (RedisServerException error) when (error.Message.Contains("compiling script", StringComparison.Ordinal))
        {
            throw new BadSettingException(
                $"{RedisConnection.Describe(settings)} is older than version 7, and cannot run Holdfast's scripts. "
                + "Upgrade it, or point HOLDFAST_REDIS at Redis 7 or later.");
        }

        if (denied.Length > 0)
        {
            throw new StoreException(
                StoreTrouble.Refused,
                $"Redis denies its user the commands {string.Join(", ", denied)}. Allow them with "
                + $"'ACL SETUSER NAME ~{settings.Prefix}:* +{string.Join(" +", denied)}'.");
        }
    }
}
