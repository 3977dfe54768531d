namespace Holdfast.Worker.Leases;

/// <summary>
/// Remembers what was read for the latest point, since a worker's next lease is nearly always of the same.
/// </summary>
internal sealed class LatestPointCache<T>
    where T : class
{
    private volatile Tuple<string, T>? last;

    public async Task<T> Get(string folder, Func<Task<T>> fetch) =>
        (last is { } known && known.Item1 == folder ? known : last = Tuple.Create(folder, await fetch())).Item2;

    public void Clear() => last = null;
}
