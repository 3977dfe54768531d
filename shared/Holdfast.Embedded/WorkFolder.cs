using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Pages;
using Holdfast.Results.Summaries;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded;

/// <summary>The part of a results folder that lasts until its run is over. One process at a time may hold it.</summary>
internal sealed class WorkFolder : IDisposable
{
    private const string LockName = "lock";

    private readonly string results;
    private readonly FileStream held;

    private WorkFolder(string results, FileStream held) => (this.results, this.held) = (results, held);

    private string Folder => FolderIn(results);

    /// <summary>The system frees the lock when the process ends, however it ends.</summary>
    public static WorkFolder Lock(string results)
    {
        var path = Path.Combine(FolderIn(results), LockName);
        try
        {
            Directory.CreateDirectory(FolderIn(results));
            return new WorkFolder(
                results,
                new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None));
        }
        catch (IOException) when (File.Exists(path))
        {
            throw BadInputException.At(results, "Another run is using this folder.", "Wait for it, or choose another.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw ResultFolder.Unwritable(results, error);
        }
    }

    public static void DemandIdle(string results)
    {
        if (File.Exists(Path.Combine(FolderIn(results), LockName)))
        {
            Lock(results).Dispose();
        }
    }

    /// <summary>Clears away what an earlier run left, and saves the scenario.</summary>
    public async Task<RunInputs> Begin(Guid run, LoadedScenario scenario)
    {
        try
        {
            foreach (var file in Directory.GetFiles(Folder).Where(file => Path.GetFileName(file) != LockName))
            {
                File.Delete(file);
            }

            return await RunInputs.Save(new FolderStore(results, ResultNames.WorkFolder), run, scenario);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or StoreException)
        {
            Dispose();
            throw ResultFolder.Unwritable(results, error);
        }
    }

    public async Task WriteReport(RunSummary summary)
    {
        try
        {
            var store = new FolderStore(results, ResultNames.WorkFolder);
            if (!summary.IsBadInput)
            {
                var summaries = await RunSummaries.Write(store, store, summary);
                await store.Put(ResultNames.Report, await ReportPage.Make(store, summary, summaries));
            }
        }
        catch (StoreException) when (summary.Status == RunStatus.Suspended)
        {
            // The disk is full, as below.
        }
    }

    /// <summary>
    /// The summary comes first, so that a kill at any point leaves either it or a run that can be resumed.
    /// </summary>
    public RunSummary Finish(RunSummary summary)
    {
        var draft = Path.Combine(Folder, ResultNames.Summary);
        try
        {
            if (!summary.IsBadInput)
            {
                File.WriteAllBytes(draft, SummaryJson.Write(summary));
                File.Move(draft, Path.Combine(results, ResultNames.Summary), overwrite: true);
            }
        }
        catch (IOException) when (summary.Status == RunStatus.Suspended)
        {
            // The disk is full, which the summary itself tells the caller.
        }

        if (summary.IsOver)
        {
            Dispose();
            Remove();
        }

        return summary;
    }

    public void Dispose() => held.Dispose();

    private static string FolderIn(string results) => Path.Combine(results, ResultNames.WorkFolder);

    private void Remove()
    {
        try
        {
            Directory.Delete(Folder, recursive: true);
        }
        catch (IOException)
        {
            // The results are whole, so a file that another program holds open is no reason to fail the run.
        }
    }
}
