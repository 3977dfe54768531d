using Holdfast.Cli.Display;
using Holdfast.Embedded;
using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Pages;
using Holdfast.Results.Summaries;

namespace Holdfast.Cli.Remote;

/// <summary>
/// The folder that a cluster's results are brought to. It is checked before the run, but nothing in it changes until
/// every file has arrived. Files in it that are not ours are never touched.
/// </summary>
internal sealed record DownloadFolder(string Folder, bool MayOverwrite)
{
    private const string ScratchPrefix = ".holdfast-";

    /// <summary>Paths that are never replaced.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>
    /// Names that count as results even if this run has none, since a stale one would pass for its own.
    /// </summary>
    public IReadOnlyList<string> Expected { get; init; } = [];

    /// <summary>Refuses a folder that could not take the results. It clears what a killed download left.</summary>
    public void Check()
    {
        _ = Replaceable([]);
        var nearest = Guard(() => Path.GetFullPath(Folder));
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { } parent)
        {
            nearest = parent;
        }

        Guard(() => new ScratchFolder(nearest, ScratchPrefix)).Dispose();
    }

    /// <summary>The summary is put in place last, so a folder that has one is whole.</summary>
    /// <param name="download">Writes the files in the folder that it is given.</param>
    public async Task Fill(IReadOnlyList<string> files, byte[] summary, Func<string, Task> download)
    {
        var names = files.Except([ResultNames.Summary]).Union([ResultNames.Methods]).ToList();
        _ = Replaceable(names);
        using var scratch = Guard(() => new ScratchFolder(Folder, ScratchPrefix));
        var arriving = scratch.FullName;
        await download(arriving);
        await File.WriteAllBytesAsync(Path.Combine(arriving, ResultNames.Summary), summary);
        var arrived = new FolderStore(arriving, ResultNames.WorkFolder);
        var run = SummaryJson.Read(summary);
        var summaries = await RunSummaries.Write(arrived, arrived, run);
        names.AddRange(summaries.Files);
        summaries.Warnings.ToList().ForEach(warning => Messages.Say($"warning: {warning}"));
        var report = await ReportPage.Make(arrived, run, summaries);
        await File.WriteAllBytesAsync(Path.Combine(arriving, ResultNames.Report), report);
        await MethodsFile.Complete(arrived, run);
        Replaceable(names).ForEach(File.Delete);
        RemoveEarlierCheckpoints();
        foreach (var name in names.Append(ResultNames.Report).Append(ResultNames.Summary))
        {
            File.Move(Path.Combine(arriving, name), Path.Combine(Folder, name));
        }
    }

    private void RemoveEarlierCheckpoints()
    {
        var work = Path.Combine(Folder, ResultNames.WorkFolder);
        if (MayOverwrite && Directory.Exists(work))
        {
            Directory.Delete(work, recursive: true);
        }
    }

    /// <summary>The earlier results in the folder, if they may be replaced.</summary>
    private List<string> Replaceable(IReadOnlyList<string> names)
    {
        string[] all = [.. ResultNames.RunRecords, ResultNames.Scenario, .. Expected, .. names];
        return ResultFolder.ListReplaceable(Folder, all, Inputs, MayOverwrite);
    }

    private T Guard<T>(Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal($"This folder cannot be written: {error.Message} Choose another --out.");
        }
    }

    private CommandException Refusal(string message) => new(ExitCode.BadInput, $"{Folder}: {message}");
}
