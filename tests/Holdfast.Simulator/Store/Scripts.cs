using StackExchange.Redis;

namespace Holdfast.Simulator.Store;

/// <summary>The product's Lua scripts, in C#. The store's contract tests hold both to the same behaviour.</summary>
internal sealed class Scripts(Keyspace data, Func<DateTimeOffset> now)
{
    private const int PieceBytes = RunScripts.PieceBytes;

    /// <summary>Raised after each write to an item, with its run's head key and its name.</summary>
    public event Action<string, string>? Written;

    public static string PieceOf(string head, string name, long index) => $"{head}:item:{name}:{index}";

    public RedisValue Run(string script, string[] keys, RedisValue[] arguments)
    {
        if (script == LeaseScripts.Hold)
        {
            return Hold(keys[0], keys[1], arguments);
        }

        var head = keys[0];
        var lengths = keys[1];
        var pieces = keys[2..];
        if (script == RunScripts.DeleteHead)
        {
            data.Delete(head);
            return "done";
        }

        if (script == RunScripts.DeleteRemains)
        {
            return DeleteRemains(lengths, pieces, arguments[2]!);
        }

        if (Guard(head, (string)arguments[0]!, (long)arguments[1]) is { } refusal)
        {
            return refusal;
        }

        return script switch
        {
            _ when script == RunScripts.Write => Write(head, lengths, pieces, arguments[2..]),
            _ when script == RunScripts.DeleteItem => DeleteItem(lengths, pieces, arguments[2]!),
            _ when script == RunScripts.SaveSaga => SaveSaga(head, arguments[2..]),
            _ => throw new NotSupportedException($"The simulator has no such script:\n{script}"),
        };
    }

    private long Hold(string lease, string lastToken, RedisValue[] arguments)
    {
        var owner = arguments[0];
        var lifeMilliseconds = (long)arguments[2];
        var current = (long)arguments[3];
        var milliseconds = now().ToUnixTimeMilliseconds();
        if ((long)data[lease, "expires"] <= milliseconds)
        {
            data.Delete(lease);
        }

        if (data[lease, "owner"] is { IsNull: false } holder && holder != owner)
        {
            return 0;
        }

        if ((long?)data[lease, "token"] != current)
        {
            var token = Math.Max(1000 * milliseconds, Math.Max((long)data[lastToken], current) + 1);
            data[lastToken] = token;
            data[lease, "owner"] = owner;
            data[lease, "token"] = token;
        }

        data[lease, "expires"] = milliseconds + lifeMilliseconds;
        return (long)data[lease, "token"];
    }

    private string? Guard(string head, string service, long token)
    {
        if (data[head, "format"].IsNull)
        {
            return "gone";
        }

        if (service.Length > 0)
        {
            if (token < (long)data[head, $"fence:{service}"])
            {
                return "deposed";
            }

            data[head, $"fence:{service}"] = token;
        }

        return null;
    }

    private string Write(string head, string lengths, string[] pieces, RedisValue[] arguments)
    {
        var name = (string)arguments[0]!;
        var offset = (long)arguments[1];
        var isLast = (bool)arguments[3];
        var bytes = (byte[]?)arguments[2] ?? [];
        var length = (long)data[lengths, name];
        var piece = pieces[0];
        var start = (int)(offset % PieceBytes);
        var held = data.BytesOf(piece);
        if (length < offset || held.Length < start)
        {
            return "short";
        }

        if (isLast && offset - start + ((long)pieces.Length * PieceBytes) < length)
        {
            return $"length {length}";
        }

        byte[] changed = [.. held.AsSpan(0, start), .. bytes, .. isLast ? [] : held.Skip(start + bytes.Length)];
        data[piece] = changed;
        if (isLast)
        {
            Array.ForEach(changed.Length > 0 ? pieces[1..] : pieces, data.Delete);
        }

        data[lengths, name] = isLast ? offset + bytes.Length : Math.Max(length, offset + bytes.Length);
        Written?.Invoke(head, name);
        return "done";
    }

    private string DeleteItem(string lengths, string[] pieces, string name)
    {
        var length = (long)data[lengths, name];
        return (long)pieces.Length * PieceBytes < length ? $"length {length}" : DeleteRemains(lengths, pieces, name);
    }

    private string DeleteRemains(string lengths, string[] pieces, string name)
    {
        Array.ForEach(pieces, data.Delete);
        data.Delete(lengths, name);
        return "done";
    }

    private string SaveSaga(string head, RedisValue[] arguments)
    {
        if (((string?)data[head, "version"] ?? "") != arguments[0])
        {
            return "conflict";
        }

        data[head, "version"] = arguments[1];
        data[head, "saga"] = arguments[2];
        data[head, "summary"] = arguments[3];
        data[head, "format"] = arguments[4];
        return "done";
    }
}
