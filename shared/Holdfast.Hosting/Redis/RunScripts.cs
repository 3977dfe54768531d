namespace Holdfast.Hosting;

/// <summary>
/// The Lua that changes a run. KEYS are its head, its lengths, and then pieces of one item in order. The first two of
/// ARGV are the writer's service and token, which are empty if it has no lease. Redis lets a script touch only the keys
/// that it is given, so one that lacks a piece changes no item, and answers with the item's length.
/// </summary>
internal static class RunScripts
{
    /// <summary>A little under 1 MiB, which with its header would take the allocator's next size.</summary>
    public const int PieceBytes = 1_000_000;

    private const string IsUnknown = $"format ~= '{StoredFormat.Version}' and format ~= '{StoredFormat.OfJobs}'";

    private const string Guard = $"""
        local format = redis.call('HGET', KEYS[1], 'format')
        if not format then return 'gone' end
        if {IsUnknown} then return 'format ' .. format end
        if ARGV[1] ~= '' then
          local fence = 'fence:' .. ARGV[1]
          local highest = tonumber(redis.call('HGET', KEYS[1], fence) or 0)
          if tonumber(ARGV[2]) < highest then return 'deposed' end
          if tonumber(ARGV[2]) > highest then redis.call('HSET', KEYS[1], fence, ARGV[2]) end
        end
        """;

    /// <summary>
    /// Writes within one piece. Only a write's last part cuts the item, so a repeat never shortens it on the way.
    /// </summary>
    public static readonly string Write = $"""
        #!lua
        {Guard}
        local size = {PieceBytes}
        local name, offset, bytes, isLast = ARGV[3], tonumber(ARGV[4]), ARGV[5], ARGV[6] == '1'
        local length = tonumber(redis.call('HGET', KEYS[2], name) or 0)
        local key, start = KEYS[3], offset % size
        local held, stop = redis.call('STRLEN', key), start + #bytes
        if length < offset or held < start then return 'short' end
        if isLast and offset - start + (#KEYS - 2) * size < length then return string.format('length %.0f', length) end

        if start == 0 and stop > 0 and (isLast or stop == size) then
          redis.call('SET', key, bytes)
        elseif stop > 0 then
          redis.call('SETRANGE', key, start, bytes)
          -- A string that has grown holds spare room, so a piece that is full is stored afresh.
          if stop == size or (isLast and held > stop) then
            redis.call('SET', key, redis.call('GETRANGE', key, 0, stop - 1))
          end
        end

        if isLast then
          for at = stop > 0 and 4 or 3, #KEYS do redis.call('DEL', KEYS[at]) end
        end
        if isLast or offset + #bytes > length then redis.call('HSET', KEYS[2], name, offset + #bytes) end
        return 'done'
        """;

    public static readonly string DeleteItem = $"""
        #!lua flags=allow-oom
        {Guard}
        local length = tonumber(redis.call('HGET', KEYS[2], ARGV[3]) or 0)
        if (#KEYS - 2) * {PieceBytes} < length then return string.format('length %.0f', length) end
        for at = 3, #KEYS do redis.call('DEL', KEYS[at]) end
        redis.call('HDEL', KEYS[2], ARGV[3])
        return 'done'
        """;

    /// <summary>No item can change after this, so their lengths then say which pieces are left to delete.</summary>
    public static readonly string DeleteHead = $"""
        #!lua flags=allow-oom
        local format = redis.call('HGET', KEYS[1], 'format')
        if format and {IsUnknown} then return 'format ' .. format end
        redis.call('DEL', KEYS[1])
        return 'done'
        """;

    /// <summary>Deletes an item of a run that has no head.</summary>
    public static readonly string DeleteRemains = """
        #!lua flags=allow-oom
        for at = 3, #KEYS do redis.call('DEL', KEYS[at]) end
        redis.call('HDEL', KEYS[2], ARGV[3])
        return 'done'
        """;

    /// <summary>It works when Redis is full, since that is how the run comes to be suspended.</summary>
    public static readonly string SaveSaga = $"""
        #!lua flags=allow-oom
        {Guard}
        if (redis.call('HGET', KEYS[1], 'version') or '') ~= ARGV[3] then return 'conflict' end
        redis.call('HSET', KEYS[1], 'version', ARGV[4], 'saga', ARGV[5], 'summary', ARGV[6], 'format', ARGV[7])
        return 'done'
        """;
}
