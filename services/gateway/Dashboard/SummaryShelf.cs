using Holdfast.Results;
using Holdfast.Results.Summaries;

namespace Holdfast.Gateway.Dashboard;

/// <summary>
/// The summaries of the runs that were last looked at, in a temporary folder. They can always be made again, so they
/// take no room in Redis and need no agreement between gateways.
/// </summary>
internal sealed class SummaryShelf : IDisposable
{
    private const int MostRuns = 2;

    private readonly SemaphoreSlim turn = new(1);
    private readonly OrderedDictionary<(Guid, DateTimeOffset?), (DirectoryInfo Folder, RunSummaries Made)> kept = [];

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
            if (!kept.TryGetValue((run.Run, run.StoppedAt), out var entry))
            {
                KeepAtMost(MostRuns - 1);
                kept[(run.Run, run.StoppedAt)] = entry = await Make(store, run);
            }

            return use(entry.Made, entry.Folder.FullName);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose()
    {
        KeepAtMost(0);
        turn.Dispose();
    }

    private static async Task<(DirectoryInfo, RunSummaries)> Make(IRunStore store, RunSummary run)
    {
        var folder = Directory.CreateTempSubdirectory("holdfast-summaries-");
        try
        {
            var shelf = new FolderStore(folder.FullName, ResultNames.WorkFolder);
            return (folder, await RunSummaries.Write(store, shelf, run));
        }
        catch
        {
            folder.Delete(recursive: true);
            throw;
        }
    }

    private void KeepAtMost(int runs)
    {
        while (kept.Count > runs)
        {
            var folder = kept.GetAt(0).Value.Folder;
            kept.RemoveAt(0);
            folder.Delete(recursive: true);
        }
    }
}
