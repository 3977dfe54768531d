using System.Text.Json;
using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Comparisons;
using Holdfast.Results.Sweeps;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded.Sweeps;

/// <summary>A sweep's results folder. One process at a time may hold it.</summary>
internal sealed class SweepFolder : IDisposable
{
    private const string RecordName = SweepRecord.FileName;

    /// <summary>Holds the lock, and any scenarios that wait to be run, until the sweep is over.</summary>
    private const string WorkName = ".sweep";

    private readonly FileStream held;

    private SweepFolder(string folder, FileStream held, SweepRecord record)
    {
        Folder = folder;
        this.held = held;
        Record = record;
    }

    public string Folder { get; }

    public SweepRecord Record { get; }

    /// <summary>A single run that was later forced into the folder takes it over.</summary>
    public static bool HoldsSweep(string folder) =>
        File.Exists(Path.Combine(folder, RecordName))
        && !File.Exists(Path.Combine(folder, ResultNames.Summary))
        && !File.Exists(Path.Combine(folder, ResultNames.Inputs));

    public static SweepFolder Open(string folder)
    {
        var held = Lock(folder);
        try
        {
            return new SweepFolder(folder, held, ReadRecord(folder));
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    public static SweepRecord ReadRecord(string folder)
    {
        var path = Path.Combine(folder, RecordName);
        try
        {
            return SweepRecord.Read(File.ReadAllBytes(path));
        }
        catch (Exception error) when (error is JsonException or UnknownFormatException)
        {
            throw error is JsonException
                ? BadInputException.At(path, "This file is damaged.", "Start the sweep afresh with 'holdfast sweep'.")
                : BadInputException.At(path, error.Message, "Resume the sweep with the version that started it.");
        }
    }

    /// <summary>Clears earlier results if that is allowed. Files that are not ours are never touched.</summary>
    /// <param name="inputs">Paths that are never replaced.</param>
    /// <param name="resultFiles">Those that an arm may write.</param>
    public static SweepFolder Claim(
        FolderRequest request,
        SweepRecord record,
        IEnumerable<string> inputs,
        IEnumerable<string> resultFiles)
    {
        var folder = request.Folder;
        if (Directory.Exists(Path.Combine(folder, WorkName)))
        {
            Lock(folder).Dispose();
        }

        var earlier = EarlierArms(folder);
        var ofArms = earlier.Concat(record.Arms)
            .SelectMany(arm => resultFiles.Select(name => Path.Combine(arm.Folder, name)));
        string[] own =
        [
            RecordName, RankingFile.Name, ComparisonTable.Name, ResultNames.OfParquet(ComparisonTable.Name),
            .. ResultNames.RunRecords,
            ResultNames.Inputs,
        ];
        ResultFolder.Claim(request, new ScenarioFiles([.. inputs], []), [.. own, .. ofArms]);
        var sweep = new SweepFolder(folder, Lock(folder), record);
        sweep.RemoveWork([.. earlier, .. record.Arms]);
        return sweep;
    }

    public string ResultsOf(ArmRecord arm) => Path.Combine(Folder, arm.Folder);

    /// <summary>Where the arm's scenario is saved, so that later edits of the original cannot reach it.</summary>
    public string InputsOf(ArmRecord arm) => Path.Combine(Folder, WorkName, arm.Folder);

    /// <summary>For arms that run elsewhere, or one after another.</summary>
    public async Task SaveScenarios(CheckedSweep arms)
    {
        foreach (var (arm, scenario) in Record.Arms.Zip(arms.Scenarios))
        {
            var saved = new FolderStore(InputsOf(arm), ResultNames.WorkFolder);
            await Task.WhenAll(scenario.Files.Select(file => saved.Put(file.Name, file.Bytes)));
        }

        // The record comes last, so a folder that has one can be resumed.
        Save();
    }

    /// <summary>A kill leaves the old record or the new one, never a part.</summary>
    public void Save()
    {
        var draft = Path.Combine(Folder, WorkName, RecordName);
        using (var file = File.Create(draft))
        {
            file.Write(Record.Write());
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, Path.Combine(Folder, RecordName), overwrite: true);
    }

    /// <summary>Once every arm has completed: writes the comparison, and removes all that was kept to resume.</summary>
    public async Task<SweepComparison> Compare()
    {
        var comparison = await SweepComparison.Of(Record, OpenCompleted);
        await comparison.Write(new FolderStore(Folder, ResultNames.WorkFolder));
        Record.Conclude(comparison.Ranking.Verdict);
        Save();
        RemoveWork(Record.Arms);
        Dispose();
        Directory.Delete(Path.Combine(Folder, WorkName), recursive: true);
        return comparison;
    }

    public void Dispose() => held.Dispose();

    private static FileStream Lock(string folder)
    {
        var path = Path.Combine(folder, WorkName, "lock");
        try
        {
            Directory.CreateDirectory(Path.Combine(folder, WorkName));
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw error is IOException && File.Exists(path)
                ? BadInputException.At(folder, "Another sweep is using this folder.", "Wait for it, or choose another.")
                : BadInputException.At(folder, $"This folder cannot be written: {error.Message}", "Choose another.");
        }
    }

    private static List<ArmRecord> EarlierArms(string folder)
    {
        try
        {
            var path = Path.Combine(folder, RecordName);
            return File.Exists(path) ? SweepRecord.Read(File.ReadAllBytes(path)).Arms : [];
        }
        catch (Exception error) when (error is JsonException or UnknownFormatException)
        {
            return [];
        }
    }

    /// <summary>Another run may have been put in the arm's folder since, and would not be paired.</summary>
    private async Task<IRunStore> OpenCompleted(ArmRecord arm)
    {
        var store = new FolderStore(ResultsOf(arm), ResultNames.WorkFolder);
        var isWhole = (await store.List()).ContainsKey(ResultNames.Summary);
        return isWhole && SummaryJson.Read(await store.Get(ResultNames.Summary)).Digest == arm.Digest
            ? store
            : throw BadInputException.At(
                ResultsOf(arm),
                $"This folder no longer holds the results of the arm '{arm.Name}'.",
                "Put them back, or start the sweep afresh with 'holdfast sweep'.");
    }

    private void RemoveWork(IEnumerable<ArmRecord> arms)
    {
        foreach (var name in ArmStore.SharedFiles)
        {
            File.Delete(Path.Combine(Folder, name));
        }

        foreach (var results in arms.Select(ResultsOf).Append(Folder).Select(path => new DirectoryInfo(path)))
        {
            if (!results.Exists)
            {
                continue;
            }

            Array.ForEach(results.GetDirectories(ResultNames.WorkFolder), work => work.Delete(recursive: true));
            if (!results.EnumerateFileSystemInfos().Any())
            {
                results.Delete();
            }
        }
    }
}
