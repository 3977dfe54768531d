namespace Holdfast.Platform.Tests.Fuzz;

/// <summary>Answers at once, so that a reader stays on the thread whose memory is counted.</summary>
internal sealed class MemoryStore : IRunStore
{
    public Dictionary<string, byte[]> Items { get; init; } = [];

    /// <summary>False if the store's item was refused as damaged.</summary>
    public static bool IsSound(Func<Task> read)
    {
        try
        {
            Finish(read());
            return true;
        }
        catch (StoreException damage) when (damage.Trouble == StoreTrouble.Damaged)
        {
            return false;
        }
    }

    public static void Finish(Task task)
    {
        Assert.True(task.IsCompleted, "The reader has left its thread.");
        task.GetAwaiter().GetResult();
    }

    public Task Put(string name, ReadOnlyMemory<byte> bytes) => WriteTail(name, 0, bytes);

    public Task<byte[]> Get(string name) => Task.FromResult(Items.GetValueOrDefault(name) ?? throw Damage(name));

    public async Task<byte[]> Read(string name, long offset, int count) =>
        [.. (await Get(name)).Skip((int)offset).Take(count)];

    public Task WriteTail(string name, long offset, ReadOnlyMemory<byte> bytes)
    {
        var before = Items.GetValueOrDefault(name, []);
        Items[name] = offset <= before.Length ? [.. before.AsSpan(0, (int)offset), .. bytes.Span] : throw Damage(name);
        return Task.CompletedTask;
    }

    public Task Secure(string name) => Task.CompletedTask;

    public Task<IReadOnlyDictionary<string, long>> List() => Task.FromResult<IReadOnlyDictionary<string, long>>(
        Items.ToDictionary(item => item.Key, item => item.Value.LongLength));

    public Task Delete(string name) => Task.FromResult(Items.Remove(name));

    private static StoreException Damage(string name) => new(StoreTrouble.Damaged, $"{name} is missing or short.");
}
