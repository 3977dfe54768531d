using Holdfast.Results.Summaries;

namespace Holdfast.Gateway.Dashboard;

/// <summary>
/// The summaries of the runs that were last looked at, in a temporary folder. They can always be made again, so they
/// take no room in Redis and need no agreement between gateways.
/// </summary>
internal sealed class SummaryCache : IRunCache, IDisposable
{
    private const int MostRuns = 2;

    /// <summary>Makes sure that summaries are made once, and that no folder goes while it is used.</summary>
    private readonly SemaphoreSlim inUse = new(1);
    private readonly LruCache<Key, Entry> entries = new(MostRuns);

    public SummaryCache(RunSweeper? sweeper = null) => sweeper?.Watch(this);

    /// <param name="use">Is given their folder, which may be gone once it returns.</param>
    public async Task<T> Use<T>(IRunStore store, RunSummary run, Func<RunSummaries, string, T> use)
    {
        if (!RunSummaries.AreDue(run))
        {
            return use(RunSummaries.None, "");
        }

        await inUse.WaitAsync();
        try
        {
            var key = new Key(run.Run, run.Name, run.StoppedAt);
            var entry = entries.GetOrAdd(key, () => new Entry());
            var folder = entry.Folder.FullName;
            entry.Made ??= await RunSummaries.Write(store, new FolderStore(folder, ResultNames.WorkFolder), run);
            return use(entry.Made, folder);
        }
        finally
        {
            inUse.Release();
        }
    }

    public IReadOnlyList<Guid> ListRuns() => [.. entries.ListKeys().Select(key => key.Run)];

    public bool Needs(RunSummary run) => run.IsOver;

    public void Forget(Guid run)
    {
        // Making summaries can take minutes, and the sweeper will come again.
        if (inUse.Wait(TimeSpan.Zero))
        {
            Array.ForEach(Array.FindAll(entries.ListKeys(), key => key.Run == run), entries.Remove);
            inUse.Release();
        }
    }

    public void Dispose()
    {
        Array.ForEach(entries.ListKeys(), entries.Remove);
        inUse.Dispose();
    }

    private sealed class Entry : IDisposable
    {
        public ScratchFolder Folder { get; } = ScratchFolder.Temporary();

        public RunSummaries? Made { get; set; }

        public void Dispose() => Folder.Dispose();
    }

    /// <param name="Name">Tells the arms of a sweep apart.</param>
    private sealed record Key(Guid Run, string? Name, DateTimeOffset? StoppedAt);
}
