namespace Holdfast.Hosting;

/// <summary>
/// A run's items, with the bulky ones in an object store and the rest in Redis. Redis is always asked first, so a run
/// that began before the cluster had the other store is still whole.
/// </summary>
/// <param name="folder">The run's, among the objects.</param>
/// <param name="exists">Whether the run has not been deleted.</param>
internal sealed class SplitStore(RedisStore redis, IObjectStore objects, string folder, Func<Task<bool>> exists)
    : IRunStore
{
    public Task Put(string name, ReadOnlyMemory<byte> bytes) => redis.Put(name, bytes);

    public async Task PutBulk(string name, ReadOnlyMemory<byte> bytes)
    {
        await objects.Put(KeyOf(name), bytes);
        if (!await exists())
        {
            await objects.DeleteFolder(folder);
        }

        // A copy in Redis would hide this one. For a deleted run, this also tells the writer.
        await redis.Delete(name);
    }

    public Task<byte[]> Get(string name) => Read(name, 0, int.MaxValue);

    public async Task<byte[]> Read(string name, long offset, int count) => await redis.Holds(name)
        ? await redis.Read(name, offset, count)
        : await objects.Read(KeyOf(name), offset, count);

    public Task WriteTail(string name, long offset, ReadOnlyMemory<byte> bytes) => redis.WriteTail(name, offset, bytes);

    public async Task Secure(string name)
    {
        if (!await redis.Holds(name))
        {
            await objects.Read(KeyOf(name), 0, 1);
        }
    }

    public async Task<IReadOnlyDictionary<string, long>> List()
    {
        var lengths = await objects.List(folder);
        foreach (var (name, length) in await redis.List())
        {
            lengths[name] = length;
        }

        return lengths;
    }

    public async Task Delete(string name)
    {
        if (await redis.Holds(name))
        {
            await redis.Delete(name);
        }
        else
        {
            await objects.Delete(KeyOf(name));
        }
    }

    private string KeyOf(string name) => $"{folder}/{name}";
}
