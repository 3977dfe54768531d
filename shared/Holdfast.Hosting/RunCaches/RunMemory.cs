namespace Holdfast.Hosting;

/// <summary>
/// A service's cache of state for each recent run. It may be lost at any time, since a standby starts without it.
/// </summary>
public sealed class RunMemory<T> : IRunCache
    where T : class
{
    private const int MostRuns = 64;

    private readonly Func<T> create;
    private readonly LruCache<Guid, T> runs = new(MostRuns);

    /// <param name="sweeper">Null in a process that ends with its one run.</param>
    public RunMemory(Func<T> create, RunSweeper? sweeper = null)
    {
        this.create = create;
        sweeper?.Watch(this);
    }

    public T? Find(Guid run) => runs.Find(run);

    public T Of(Guid run) => runs.GetOrAdd(run, create);

    public IReadOnlyList<Guid> ListRuns() => runs.ListKeys();

    public void Forget(Guid run) => runs.Remove(run);
}
