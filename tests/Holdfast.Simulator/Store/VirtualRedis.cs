using System.Reflection;
using StackExchange.Redis;

namespace Holdfast.Simulator.Store;

/// <summary>The commands that the product gives Redis, answered at once.</summary>
internal sealed class VirtualRedis
{
    /// <summary>Redis's log is synced once a second, so a crash loses no more.</summary>
    public static readonly TimeSpan LongestLoss = TimeSpan.FromSeconds(1);

    private readonly Func<DateTimeOffset> now;
    private readonly LinkedList<(DateTimeOffset At, Action Restore)> unsynced = [];

    public VirtualRedis(Func<DateTimeOffset> now)
    {
        this.now = now;
        Scripts = new Scripts(Data, now);
    }

    public Keyspace Data { get; } = new();

    public Scripts Scripts { get; }

    /// <summary>Whether it has ever gone back in time.</summary>
    public bool HasLost { get; private set; }

    public bool IsDown { get; set; }

    /// <summary>Whether it refuses writes, apart from those that the product marks as allowed.</summary>
    public bool IsFull { get; set; }

    /// <summary>By a connection with no delay, which reaches it even while it is down.</summary>
    public RedisRuns OpenDirectly()
    {
        var connection = StandIn.For<IDatabase>((method, arguments) =>
        {
            var reply = Reply.To(method);
            reply.Settle(() => Answer(method, arguments))();
            return reply.Task;
        });
        return new RedisRuns(connection, Node.Prefix, TimeProvider.System, fence: null);
    }

    public void Lose(TimeSpan last)
    {
        HasLost = true;
        while (unsynced.Last is { Value: var (at, restore) } && at > now() - last)
        {
            restore();
            unsynced.RemoveLast();
        }
    }

    public object? Answer(MethodInfo method, object?[] arguments)
    {
        var before = Data.State;
        var answer = Execute(method, arguments);
        if (Data.State != before)
        {
            unsynced.AddLast((now(), () => Data.State = before));
            while (unsynced.First!.Value.At < now() - LongestLoss)
            {
                unsynced.RemoveFirst();
            }
        }

        return answer;
    }

    private object? Execute(MethodInfo method, object?[] arguments) => (method.Name, arguments) switch
    {
        ("ScriptEvaluate" or "ScriptEvaluateAsync", [string script, RedisKey[] keys, RedisValue[] values, _]) =>
            Evaluate(script, keys, values),
        ("StringGetAsync", [RedisKey key, _]) => Data[key!],
        ("StringGetRangeAsync", [RedisKey key, long first, long last, _]) =>
            (RedisValue)Data.BytesOf(key!).Take((int)first..(int)(last + 1)).ToArray(),
        ("HashGetAsync", [RedisKey key, RedisValue field, _]) => Data[key!, field!],
        ("HashGetAsync", [RedisKey key, RedisValue[] fields, _]) => Array.ConvertAll(fields, each => Data[key!, each!]),
        ("HashGetAllAsync", [RedisKey key, _]) =>
            Data.FieldsOf(key!).Select(each => new HashEntry(each.Key, each.Value)).ToArray(),
        ("HashValuesAsync", [RedisKey key, _]) => Data.FieldsOf(key!).Values.ToArray(),
        ("SortedSetRangeByScoreAsync", [RedisKey key, ..]) =>
            Data.FieldsOf(key!).OrderBy(each => each.Value).Select(each => (RedisValue)each.Key).ToArray(),
        ("StringSetAsync", [RedisKey key, RedisValue value, ..]) => Set(key, Keyspace.Plain, value, When.NotExists),
        ("HashSetAsync", [RedisKey key, RedisValue field, RedisValue value, When when, _]) =>
            Set(key, field, value, when),
        ("SortedSetAddAsync", [RedisKey key, RedisValue member, double score, When when, _]) =>
            Set(key, member, score, when),
        ("HashDeleteAsync", [RedisKey key, RedisValue field, _]) => Data.Delete(key!, field!),
        ("SortedSetRemoveAsync", [RedisKey key, RedisValue member, _]) => Data.Delete(key!, member!),
        ("SortedSetRemoveAsync", [RedisKey key, RedisValue[] members, _]) =>
            members.LongCount(member => Data.Delete(key!, member!)),
        _ => throw StandIn.Lacks(method),
    };

    private RedisResult Evaluate(string script, RedisKey[] keys, RedisValue[] values)
    {
        if (!script.StartsWith("#!lua flags=allow-oom", StringComparison.Ordinal))
        {
            DemandRoom();
        }

        return RedisResult.Create(Scripts.Run(script, Array.ConvertAll(keys, key => (string)key!), values));
    }

    private bool Set(RedisKey key, RedisValue field, RedisValue value, When when)
    {
        DemandRoom();
        var isNew = Data[key!, field!].IsNull;
        if (isNew || when == When.Always)
        {
            Data[key!, field!] = value;
        }

        return isNew;
    }

    private void DemandRoom()
    {
        if (IsFull)
        {
            throw new RedisServerException(RedisErrorKind.OutOfMemory, CommandFlags.None, "OOM command not allowed.");
        }
    }
}
