using Holdfast.CheckpointStore;
using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Merging;
using Holdfast.Scenarios;
using Holdfast.Worker.Inputs;

namespace Holdfast.Embedded;

/// <summary>The checkpoint that a fork starts from.</summary>
/// <param name="IsKept">If not, it is the newest of a run that was suspended or has failed.</param>
internal sealed record ForkOrigin(string Folder, Manifest Manifest, bool IsKept)
{
    private const string RunAgain = "Run the scenario again with --set checkpoints.keep=STEP.";

    private FolderStore Store => new(Folder, ResultNames.WorkFolder);

    public static async Task<ForkOrigin> Find(string folder)
    {
        if (!File.Exists(Path.Combine(folder, ResultNames.Scenario)))
        {
            throw BadInputException.At(folder, "This is not a folder of results.", "Give the --out folder of a run.");
        }

        WorkFolder.EnsureIdle(folder);
        var store = new FolderStore(folder, ResultNames.WorkFolder);
        var isKept = File.Exists(Path.Combine(folder, ResultNames.KeptManifest));
        var name = isKept
            ? ResultNames.KeptManifest
            : StoredCheckpoints.ManifestNumbers(await store.List()).Select(ResultNames.OfManifest).FirstOrDefault()
                ?? throw BadInputException.At(folder, "This run has kept no checkpoint.", RunAgain);
        try
        {
            return new ForkOrigin(folder, await store.GetJson<Manifest>(name), isKept);
        }
        catch (Exception error) when (error is StoreException or UnknownFormatException)
        {
            throw BadInputException.At(folder, error.Message, RunAgain);
        }
    }

    /// <summary>An edited scenario would bypass the model's rules on what a fork may change.</summary>
    public async Task EnsureUnchanged(LoadedScenario original)
    {
        var files = original.Files.Resolved.Select(file => file.Name).ToList();

        // Version 0.1.0 saved fewer files. One that has been deleted since changes the hash.
        var saved = files.FindAll(name => File.Exists(Path.Combine(Folder, name)));
        if (await new RunInputs(Guid.Empty, saved, Manifest.ScenarioHash).Fetch(Store) is null)
        {
            var cause = $"The scenario ({string.Join(" or ", files)}) has changed since the run.";
            throw BadInputException.At(Folder, cause, "Undo that, and give the changes with --set.");
        }
    }

    /// <summary>Before the fork's folder is touched, since that may hold results.</summary>
    public async Task EnsureComplete()
    {
        var dropped = DroppedRows.FindIn(await Store.List()).ToList();
        var chunks = KeptCheckpoint.ListChunks(Manifest).Select(chunk => (IsKept ? chunk.Kept : chunk.Working, 0L));
        var tables =
            from file in Manifest.Output.Files
            let setAside = dropped.Find(rows => rows.Table == file.Name && rows.End >= file.Written.Length)
            select (ResultNames.OfTable(file.Name), setAside?.Start ?? file.Written.Length);
        foreach (var (name, length) in chunks.Concat(tables))
        {
            if (new FileInfo(Path.Combine(Folder, name)) is var file && (!file.Exists || file.Length < length))
            {
                var cause = $"The checkpoint needs {name}, which is missing or cut short.";
                throw BadInputException.At(Folder, cause, RunAgain);
            }
        }
    }

    /// <summary>Makes it the fork's own first checkpoint, with the rows that it covers.</summary>
    /// <param name="work">The fork's, which is let go if this fails.</param>
    public async Task CopyTo(string destination, string scenarioHash, WorkFolder work)
    {
        var fork = new FolderStore(destination, ResultNames.WorkFolder);
        try
        {
            foreach (var (working, kept) in KeptCheckpoint.ListChunks(Manifest))
            {
                await fork.Put(working, await Store.Get(IsKept ? kept : working));
            }

            foreach (var file in Manifest.Output.Files)
            {
                await CopyRows(file, destination, fork);
            }

            await KeepOriginalTables(fork);
            var own = Manifest with { ScenarioHash = scenarioHash, Counts = new RunCounts() };
            await fork.PutJson(ResultNames.OfManifest(own.Number), own);
        }
        catch (Exception error)
            when (error is StoreException or UnknownFormatException or IOException or UnauthorizedAccessException)
        {
            work.Dispose();
            throw BadInputException.At(Folder, $"The checkpoint cannot be copied. {error.Message}", RunAgain);
        }
    }

    /// <summary>The copies are the original's tables and headings, to which a later version may have added.</summary>
    private async Task KeepOriginalTables(FolderStore fork)
    {
        var tables = await fork.GetJson<TablePlan[]>(ResultNames.Tables);
        var original = await Store.GetJson<TablePlan[]>(ResultNames.Tables);
        tables[0] = original[0];
        await fork.PutJson(ResultNames.Tables, tables.Take(original.Length).ToArray());
    }

    private async Task CopyRows(TableFile file, string destination, FolderStore fork)
    {
        var name = Path.GetFileName(ResultNames.OfTable(file.Name));
        File.Copy(Path.Combine(Folder, name), Path.Combine(destination, name));
        foreach (var rows in DroppedRows.FindIn(await Store.List()).Where(rows => rows.Table == file.Name))
        {
            await rows.CopyBack(Store, fork);
        }

        await fork.WriteTail(name, file.Written.Length, ReadOnlyMemory<byte>.Empty);
    }
}
