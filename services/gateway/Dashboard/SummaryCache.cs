using Holdfast.Results.Summaries;

namespace Holdfast.Gateway.Dashboard;

/// <summary>
/// The summaries of the runs that were last looked at, in a temporary folder. They can always be made again, so they
/// take no room in Redis and need no agreement between gateways.
/// </summary>
internal sealed class SummaryCache : IRunCache, IDisposable
{
    private const int MostRuns = 2;

    private readonly SemaphoreSlim turn = new(1);
    private readonly OrderedDictionary<Key, (ScratchFolder Folder, RunSummaries Made)> kept = [];

    public SummaryCache(RunSweeper? sweeper = null) => sweeper?.Watch(this);

    /// <param name="use">Is given their folder, which may be gone once it returns.</param>
    public async Task<T> Use<T>(IRunStore store, RunSummary run, Func<RunSummaries, string, T> use)
    {
        if (!RunSummaries.AreDue(run))
        {
            return use(RunSummaries.None, "");
        }

        await turn.WaitAsync();
        try
        {
            if (!kept.TryGetValue(new Key(run.Run, run.Name, run.StoppedAt), out var entry))
            {
                KeepAtMost(MostRuns - 1);
                kept[new Key(run.Run, run.Name, run.StoppedAt)] = entry = await Make(store, run);
            }

            return use(entry.Made, entry.Folder.FullName);
        }
        finally
        {
            turn.Release();
        }
    }

    public IReadOnlyList<Guid> ListRuns()
    {
        IReadOnlyList<Guid> runs = [];
        UnlessBusy(() => runs = [.. kept.Keys.Select(key => key.Run)]);
        return runs;
    }

    public bool Needs(RunSummary run) => run.IsOver;

    public void Forget(Guid run) => UnlessBusy(() =>
    {
        foreach (var (key, entry) in kept.Where(each => each.Key.Run == run).ToList())
        {
            kept.Remove(key);
            entry.Folder.Dispose();
        }
    });

    public void Dispose()
    {
        KeepAtMost(0);
        turn.Dispose();
    }

    private static async Task<(ScratchFolder, RunSummaries)> Make(IRunStore store, RunSummary run)
    {
        var folder = ScratchFolder.Temporary();
        try
        {
            var shelf = new FolderStore(folder.FullName, ResultNames.WorkFolder);
            return (folder, await RunSummaries.Write(store, shelf, run));
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Making summaries can take minutes, and the sweeper will come again.</summary>
    private void UnlessBusy(Action use)
    {
        if (turn.Wait(TimeSpan.Zero))
        {
            use();
            turn.Release();
        }
    }

    private void KeepAtMost(int runs)
    {
        while (kept.Count > runs)
        {
            var folder = kept.GetAt(0).Value.Folder;
            kept.RemoveAt(0);
            folder.Dispose();
        }
    }

    /// <param name="Name">Tells the arms of a sweep apart.</param>
    private sealed record Key(Guid Run, string? Name, DateTimeOffset? StoppedAt);
}
