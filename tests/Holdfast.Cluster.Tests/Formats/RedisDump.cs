using System.Text.Json;
using StackExchange.Redis;

namespace Holdfast.Cluster.Tests.Formats;

/// <summary>
/// A key without its cluster's prefix. A plain string is a field with no name, and a score is a field's value.
/// </summary>
internal sealed record RedisDump(string Key, RedisType Type, SortedDictionary<string, byte[]> Fields)
{
    private static readonly JsonSerializerOptions Options =
        new() { WriteIndented = true, Converters = { new System.Text.Json.Serialization.JsonStringEnumConverter() } };

    /// <summary>Leases, their fences and the claim of a protocol belong to the processes, and are left out.</summary>
    public static async Task Write(IDatabase redis, string prefix, string path)
    {
        var dumps = new List<RedisDump>();
        var keys = (string[])(await redis.ExecuteAsync("KEYS", $"{prefix}:*"))!;
        foreach (var key in keys.Where(key => key.Split(':')[1] is not ("lease" or "protocol")).Order())
        {
            var type = await redis.KeyTypeAsync(key);
            var fields = type switch
            {
                RedisType.Hash => await redis.HashGetAllAsync(key),
                RedisType.SortedSet => Array.ConvertAll(
                    await redis.SortedSetRangeByRankWithScoresAsync(key),
                    member => new HashEntry(member.Element, member.Score)),
                _ => [new HashEntry("", await redis.StringGetAsync(key))],
            };
            var values = fields.Where(each => !each.Name.StartsWith("fence:"))
                .ToDictionary(each => $"{each.Name}", each => (byte[])each.Value!);
            dumps.Add(new(key[prefix.Length..], type, new(values)));
        }

        await File.WriteAllTextAsync(path, JsonSerializer.Serialize(dumps, Options));
    }

    public static List<RedisDump> Read(string path) =>
        JsonSerializer.Deserialize<List<RedisDump>>(File.ReadAllText(path), Options)!;

    public Task Restore(IDatabase redis, string prefix) => Task.WhenAll(Fields.Select(field => Type switch
    {
        RedisType.Hash => redis.HashSetAsync(prefix + Key, field.Key, field.Value),
        RedisType.SortedSet => redis.SortedSetAddAsync(prefix + Key, field.Key, (double)(RedisValue)field.Value),
        _ => redis.StringSetAsync(prefix + Key, field.Value),
    }));
}
