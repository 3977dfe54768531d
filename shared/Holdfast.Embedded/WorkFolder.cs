using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Scenarios;
using Holdfast.Worker.Inputs;

namespace Holdfast.Embedded;

/// <summary>The part of a results folder that lasts while its run may go on. One process at a time holds it.</summary>
internal sealed class WorkFolder : IDisposable
{
    private const string LockName = "lock";

    private readonly string results;
    private readonly FileStream held;

    private WorkFolder(string results, FileStream held)
    {
        this.results = results;
        this.held = held;
    }

    public FolderStore Store => new(results, ResultNames.WorkFolder);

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

    public static void EnsureIdle(string results)
    {
        if (File.Exists(Path.Combine(FolderIn(results), LockName)))
        {
            Lock(results).Dispose();
        }
    }

    /// <summary>Clears away what an earlier run left, and saves the scenario.</summary>
    public async Task<RunInputs> Begin(Guid run, LoadedScenario scenario, string? command)
    {
        try
        {
            foreach (var file in Directory.GetFiles(Folder).Where(file => Path.GetFileName(file) != LockName))
            {
                File.Delete(file);
            }

            return await RunInputs.Save(Store, run, ResolvedScenario.Of(scenario), command);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or StoreException)
        {
            Dispose();
            throw ResultFolder.Unwritable(results, error);
        }
    }

    /// <summary>A reader sees the old summary or the new, never a part of one.</summary>
    public async Task PutSummary(RunSummary summary)
    {
        const string Draft = $"{ResultNames.WorkFolder}/{ResultNames.Summary}";
        await Store.Put(Draft, SummaryJson.Write(summary));
        await Store.Rename(Draft, ResultNames.Summary);
    }

    public void Dispose() => held.Dispose();

    /// <summary>For a run that can never go on.</summary>
    public void Remove()
    {
        Dispose();
        try
        {
            Directory.Delete(Folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The results are whole, so a file that another program holds open is no reason to fail the run.
        }
    }

    private static string FolderIn(string results) => Path.Combine(results, ResultNames.WorkFolder);
}
