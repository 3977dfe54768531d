namespace Holdfast.Results.Sweeps;

/// <summary>An arm's items for reading, with the timeline and the decisions that all arms share.</summary>
public sealed class ArmStore(IRunStore sweep, string folder) : IRunStore
{
    private readonly IRunStore own = PointStore.Open(sweep, folder);

    /// <summary>The files that the sweep's run writes once, and each arm's folder has a copy of.</summary>
    public static IReadOnlyList<string> SharedFiles { get; } = [ResultNames.Timeline, ResultNames.Decisions];

    public Task<byte[]> Get(string name) => StoreOf(name).Get(name);

    public Task<byte[]> Read(string name, long offset, int count) => StoreOf(name).Read(name, offset, count);

    public async Task<IReadOnlyDictionary<string, long>> List()
    {
        var prefix = PointStore.NameIn(folder, "");
        return (await sweep.List())
            .Where(item => item.Key.StartsWith(prefix, StringComparison.Ordinal) || SharedFiles.Contains(item.Key))
            .ToDictionary(item => item.Key.Contains('/') ? item.Key[prefix.Length..] : item.Key, item => item.Value);
    }

    public Task Put(string name, ReadOnlyMemory<byte> bytes) => throw new NotSupportedException();

    public Task WriteTail(string name, long offset, ReadOnlyMemory<byte> bytes) => throw new NotSupportedException();

    public Task Secure(string name) => throw new NotSupportedException();

    public Task Delete(string name) => throw new NotSupportedException();

    private IRunStore StoreOf(string name) => SharedFiles.Contains(name) ? sweep : own;
}
