namespace Holdfast.Hosting;

/// <summary>
/// The Lua that changes a run. KEYS are its head and its lengths. The first two of ARGV are the writer's service and
/// token, which are empty if it has no lease.
/// </summary>
internal static class RunScripts
{
    /// <summary>A little under 1 MiB, which with its header would take the allocator's next size.</summary>
    public const int PieceBytes = 1_000_000;

    private const string Guard = $"""
        local format = redis.call('HGET', KEYS[1], 'format')
        if not format then return 'gone' end
        if format ~= '{StoredFormat.Version}' then return 'format ' .. format end
        if ARGV[1] ~= '' then
          local fence = 'fence:' .. ARGV[1]
          local highest = tonumber(redis.call('HGET', KEYS[1], fence) or 0)
          if tonumber(ARGV[2]) < highest then return 'deposed' end
          if tonumber(ARGV[2]) > highest then redis.call('HSET', KEYS[1], fence, ARGV[2]) end
        end
        """;

    private static readonly string Pieces = $"""
        local size = {PieceBytes}
        local function piece(name, index) return KEYS[1] .. ':item:' .. name .. ':' .. index end
        local function drop(name, from, length)
          for index = math.ceil(from / size), math.ceil(length / size) - 1 do
            redis.call('DEL', piece(name, index))
          end
        end
        """;

    /// <summary>
    /// Writes within one piece. Only a write's last part cuts the item, so a repeat never shortens it on the way.
    /// </summary>
    public static readonly string Write = $"""
        #!lua
        {Guard}
        {Pieces}
        local name, offset, bytes, isLast = ARGV[3], tonumber(ARGV[4]), ARGV[5], ARGV[6] == '1'
        local length = tonumber(redis.call('HGET', KEYS[2], name) or 0)
        local key, start = piece(name, math.floor(offset / size)), offset % size
        local held, stop = redis.call('STRLEN', key), start + #bytes
        if length < offset or held < start then return 'short' end

        if start == 0 and stop > 0 and (isLast or stop == size) then
          redis.call('SET', key, bytes)
        elseif stop > 0 then
          redis.call('SETRANGE', key, start, bytes)
          -- A string that has grown holds spare room, so a piece that is full is stored afresh.
          if stop == size or (isLast and held > stop) then
            redis.call('SET', key, redis.call('GETRANGE', key, 0, stop - 1))
          end
        end

        if isLast then drop(name, offset + #bytes, length) end
        if isLast or offset + #bytes > length then redis.call('HSET', KEYS[2], name, offset + #bytes) end
        return 'done'
        """;

    public static readonly string DeleteItem = $"""
        #!lua flags=allow-oom
        {Guard}
        {Pieces}
        drop(ARGV[3], 0, tonumber(redis.call('HGET', KEYS[2], ARGV[3]) or 0))
        redis.call('HDEL', KEYS[2], ARGV[3])
        return 'done'
        """;

    public static readonly string DeleteRun = $"""
        #!lua flags=allow-oom
        local format = redis.call('HGET', KEYS[1], 'format')
        if format and format ~= '{StoredFormat.Version}' then return 'format ' .. format end
        {Pieces}
        local items = redis.call('HGETALL', KEYS[2])
        for at = 1, #items, 2 do drop(items[at], 0, tonumber(items[at + 1])) end
        redis.call('DEL', KEYS[1], KEYS[2])
        return 'done'
        """;

    /// <summary>It works when Redis is full, since that is how the run comes to be suspended.</summary>
    public static readonly string SaveSaga = $"""
        #!lua flags=allow-oom
        {Guard}
        if (redis.call('HGET', KEYS[1], 'version') or '') ~= ARGV[3] then return 'conflict' end
        redis.call('HSET', KEYS[1], 'version', ARGV[4], 'saga', ARGV[5], 'summary', ARGV[6])
        return 'done'
        """;
}
