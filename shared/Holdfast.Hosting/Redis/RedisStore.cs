namespace Holdfast.Hosting;

/// <summary>Keeps a run's items in Redis, in pieces, since one large reply would delay all those behind it.</summary>
internal sealed class RedisStore(IDatabase redis, RunKeys keys, RunWriter writer) : IRunStore
{
    private const int PieceBytes = RunScripts.PieceBytes;
    private const CommandFlags Primary = RedisConnection.Primary;

    public Task Put(string name, ReadOnlyMemory<byte> bytes) => WriteTail(name, 0, bytes);

    public Task<byte[]> Get(string name) => Read(name, 0, int.MaxValue);

    public async Task<byte[]> Read(string name, long offset, int count)
    {
        var bytes = new byte[Math.Clamp(await Length(name) - offset, 0, count)];
        for (var done = 0; done < bytes.Length;)
        {
            var (index, start) = Math.DivRem(offset + done, PieceBytes);
            var wanted = (int)Math.Min(bytes.Length - done, PieceBytes - start);
            ReadOnlyMemory<byte> part = await redis
                .StringGetRangeAsync(keys.Piece(name, index), start, start + wanted - 1, Primary)
                .OrStoreException();
            if (part.Length != wanted)
            {
                throw new StoreException(StoreTrouble.Damaged, $"Part of {name} is missing from Redis.");
            }

            part.CopyTo(bytes.AsMemory(done));
            done += wanted;
        }

        return bytes;
    }

    public async Task WriteTail(string name, long offset, ReadOnlyMemory<byte> bytes)
    {
        do
        {
            var count = (int)Math.Min(bytes.Length, PieceBytes - (offset % PieceBytes));
            var isLast = count == bytes.Length;
            await writer.WriteItem(RunScripts.Write, name, offset, length: 0, offset, bytes[..count], isLast);
            offset += count;
            bytes = bytes[count..];
        }
        while (!bytes.IsEmpty);
    }

    /// <summary>
    /// Redis 7.0 cannot be asked to sync its log. But the log is in order, so whatever survives a power cut has all
    /// that was written before it.
    /// </summary>
    public Task Secure(string name) => Length(name);

    public async Task<IReadOnlyDictionary<string, long>> List()
    {
        var lengths = await redis.HashGetAllAsync(keys.Lengths, Primary).OrStoreException();
        return lengths.ToDictionary(item => item.Name.ToString(), item => (long)item.Value);
    }

    public Task Delete(string name) => writer.WriteItem(RunScripts.DeleteItem, name, offset: 0, length: 0);

    public Task<bool> Holds(string name) => redis.HashExistsAsync(keys.Lengths, name, Primary).OrStoreException();

    private async Task<long> Length(string name) =>
        (long?)await redis.HashGetAsync(keys.Lengths, name, Primary).OrStoreException()
        ?? throw new StoreException(StoreTrouble.Damaged, $"{name} is missing from Redis.");
}
