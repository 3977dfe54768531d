using System.Collections.Immutable;
using StackExchange.Redis;
using Fields = System.Collections.Immutable.ImmutableSortedDictionary<string, StackExchange.Redis.RedisValue>;

namespace Holdfast.Simulator.Store;

/// <summary>Redis's data. Each key is a hash, and every earlier state is whole, so going back to one is free.</summary>
internal sealed class Keyspace
{
    /// <summary>The field that holds a plain string's value.</summary>
    public const string Plain = "";

    private static readonly Fields NoFields =
        ImmutableSortedDictionary.Create<string, RedisValue>(StringComparer.Ordinal);

    public ImmutableSortedDictionary<string, Fields> State { get; set; } =
        ImmutableSortedDictionary.Create<string, Fields>(StringComparer.Ordinal);

    public RedisValue this[string key, string field = Plain]
    {
        get => FieldsOf(key).GetValueOrDefault(field, RedisValue.Null);
        set => State = State.SetItem(key, FieldsOf(key).SetItem(field, value));
    }

    public Fields FieldsOf(string key) => State.GetValueOrDefault(key, NoFields);

    public byte[] BytesOf(string key) => (byte[]?)this[key] ?? [];

    public void Delete(string key) => State = State.Remove(key);

    /// <returns>Whether there was such a field.</returns>
    public bool Delete(string key, string field)
    {
        var before = FieldsOf(key);
        var after = FieldsOf(key).Remove(field);
        State = after.IsEmpty ? State.Remove(key) : State.SetItem(key, after);
        return after.Count < before.Count;
    }
}
