using Holdfast.Results;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded;

/// <summary>The folder that a run writes to. Files in it that are not ours are never touched.</summary>
internal sealed class ResultFolder
{
    private readonly string folder;

    private ResultFolder(string folder) => this.folder = folder;

    private string WorkFolder => Path.Combine(folder, ResultNames.WorkFolder);

    /// <summary>Makes the folder, or clears earlier results from it if that is allowed.</summary>
    /// <param name="results">The names that will be written besides the scenario's own files.</param>
    public static ResultFolder Claim(RunRequest request, ScenarioFiles files, IReadOnlyList<string> results)
    {
        var folder = request.Folder;
        var names = results.Concat(files.Resolved.Select(file => file.Name));
        var existing = names.Select(name => Path.Combine(folder, name)).Where(File.Exists).ToList();
        var inputs = files.Read.Select(RealPath).ToList();
        if (existing.Find(path => inputs.Contains(RealPath(path))) is { } input)
        {
            throw Refusal(folder, $"The results would replace {input}, which is an input.", "Choose another --out.");
        }

        if (existing.Count > 0 && !request.MayOverwrite)
        {
            var cause = $"This folder already holds {Path.GetFileName(existing[0])}.";
            throw Refusal(folder, cause, "Choose another --out, or add --force to replace the results.");
        }

        try
        {
            Directory.CreateDirectory(folder);
            existing.ForEach(File.Delete);
            return new ResultFolder(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(folder, $"This folder cannot be written: {error.Message}", "Choose another --out.");
        }
    }

    public void Write(IEnumerable<ResolvedFile> files)
    {
        foreach (var (name, write) in files)
        {
            try
            {
                // Never over a file, so that two runs started together cannot both take the folder.
                using var file = new FileStream(Path.Combine(folder, name), FileMode.CreateNew, FileAccess.Write);
                write(file);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw Refusal(folder, $"This folder cannot be written: {error.Message}", "Choose another --out.");
            }
        }
    }

    public void Finish(RunSummary summary)
    {
        if (Directory.Exists(WorkFolder))
        {
            Directory.Delete(WorkFolder, recursive: true);
        }

        File.WriteAllBytes(Path.Combine(folder, ResultNames.Summary), SummaryJson.Write(summary));
    }

    /// <summary>The path with every link followed, so that one file has one name.</summary>
    private static string RealPath(string path)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var target = Path.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) : null;
        return target is null ? Path.Combine(RealPath(parent), Path.GetFileName(path)) : RealPath(target.FullName);
    }

    private static BadInputException Refusal(string folder, string cause, string cure)
    {
        var problems = new Problems();
        problems.Error(new Place(folder), cause, cure);
        return new BadInputException(problems);
    }
}
