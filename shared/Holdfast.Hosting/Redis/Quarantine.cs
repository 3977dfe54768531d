using System.Text.Json;

namespace Holdfast.Hosting;

/// <param name="Key">Names its process. One that is restarted, perhaps on another machine, starts afresh.</param>
public sealed record QuarantinedWorker(string Worker, string? Key, Guid Run, string Reason, DateTimeOffset Since)
{
    public const int CurrentFormat = 1;

    public int Format { get; init; } = CurrentFormat;

    public bool Names(Heartbeat beat) => beat.Worker == Worker && beat.Key == Key;
}

/// <summary>The workers that have been outvoted, and that no run is given until an operator releases them.</summary>
public sealed class Quarantine(IDatabase redis, ClusterSettings settings)
{
    private RedisKey Key => $"{settings.Prefix}:quarantine";

    /// <summary>An entry that this version cannot read is left out.</summary>
    public async Task<List<QuarantinedWorker>> List() =>
        [.. (await redis.HashValuesAsync(Key).OrStoreException()).Select(Read).OfType<QuarantinedWorker>()];

    public Task Add(QuarantinedWorker entry) =>
        redis.HashSetAsync(Key, entry.Worker, JsonSerializer.SerializeToUtf8Bytes(entry)).OrStoreException();

    /// <returns>False if it was not in quarantine.</returns>
    public Task<bool> Release(string worker) => redis.HashDeleteAsync(Key, worker).OrStoreException();

    private static QuarantinedWorker? Read(RedisValue stored)
    {
        try
        {
            var entry = JsonSerializer.Deserialize<QuarantinedWorker>((byte[])stored!);
            return entry?.Format == QuarantinedWorker.CurrentFormat ? entry : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
