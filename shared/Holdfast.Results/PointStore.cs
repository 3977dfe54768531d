namespace Holdfast.Results;

/// <summary>One point of a sweep as a store of its own, laid out like that of a plain run.</summary>
public sealed class PointStore(IRunStore run, string folder) : IRunStore
{
    private readonly string prefix = $"{folder}/";

    /// <param name="folder">Empty for a run with one point.</param>
    public static IRunStore Open(IRunStore run, string folder) =>
        folder.Length == 0 ? run : new PointStore(run, folder);

    /// <returns>What the run's store calls one of a point's items.</returns>
    public static string NameIn(string folder, string name) => folder.Length == 0 ? name : $"{folder}/{name}";

    public Task Put(string name, ReadOnlyMemory<byte> bytes) => run.Put(prefix + name, bytes);

    public Task PutBulk(string name, ReadOnlyMemory<byte> bytes) => run.PutBulk(prefix + name, bytes);

    public Task<byte[]> Get(string name) => run.Get(prefix + name);

    public Task<byte[]> Read(string name, long offset, int count) => run.Read(prefix + name, offset, count);

    public Task WriteTail(string name, long offset, ReadOnlyMemory<byte> bytes) =>
        run.WriteTail(prefix + name, offset, bytes);

    public Task Secure(string name) => run.Secure(prefix + name);

    public Task Delete(string name) => run.Delete(prefix + name);

    public async Task<IReadOnlyDictionary<string, long>> List() => (await run.List())
        .Where(item => item.Key.StartsWith(prefix, StringComparison.Ordinal))
        .ToDictionary(item => item.Key[prefix.Length..], item => item.Value);
}
