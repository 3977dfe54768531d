namespace Holdfast.Hosting;

/// <summary>Keeps one record for each machine, which belongs to no run.</summary>
public sealed class MachineRecords(IDatabase redis, ClusterSettings settings)
{
    /// <summary>Host names come and go with containers, so a record that is no longer written must go too.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromDays(14);

    /// <returns>Null if there is none.</returns>
    public async Task<byte[]?> Get(string host) => await redis.StringGetAsync(Key(host)).OrStoreException();

    public Task Put(string host, byte[] record) => redis.StringSetAsync(Key(host), record, Life).OrStoreException();

    private RedisKey Key(string host) => $"{settings.Prefix}:machine:{host}";
}
