namespace Holdfast.Hosting;

/// <summary>KEYS are the lease and the last token given out. The first of ARGV is unique to a process.</summary>
internal static class LeaseScripts
{
    /// <summary>
    /// Takes or renews the lease, and returns its token, or 0 if another has it. A new token is the time in
    /// microseconds, so it rises even if Redis has lost its data, or else one more than the last.
    /// </summary>
    public const string Hold = """
        #!lua flags=allow-oom
        local owner, name, life, current = ARGV[1], ARGV[2], ARGV[3], ARGV[4]
        local lease = redis.call('HMGET', KEYS[1], 'owner', 'token')
        if lease[1] and lease[1] ~= owner then return 0 end

        local token = lease[2]
        if token ~= current then
          local time = redis.call('TIME')
          local last = math.max(tonumber(redis.call('GET', KEYS[2]) or 0), tonumber(current))
          token = string.format('%.0f', math.max(time[1] * 1000000 + time[2], last + 1))
          redis.call('SET', KEYS[2], token)
          redis.call('HSET', KEYS[1], 'owner', owner, 'name', name, 'token', token)
        end

        redis.call('PEXPIRE', KEYS[1], life)
        return token
        """;

    public const string Release = """
        #!lua flags=allow-oom
        if redis.call('HGET', KEYS[1], 'owner') == ARGV[1] then redis.call('DEL', KEYS[1]) end
        return 0
        """;
}
