using Holdfast.Scenarios;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded;

/// <summary>The folder that a run writes to. Files in it that are not ours are never touched.</summary>
public sealed class ResultFolder
{
    private readonly string folder;

    private ResultFolder(string folder) => this.folder = folder;

    /// <summary>Makes the folder, or clears earlier results from it if that is allowed.</summary>
    /// <param name="results">The names that will be written besides the scenario's own files.</param>
    public static ResultFolder Claim(FolderRequest request, ScenarioFiles files, IReadOnlyList<string> results)
    {
        var folder = request.Folder;
        var names = results.Concat(files.Resolved.Select(file => file.Name));
        var existing = ListReplaceable(folder, names, files.Read, request.MayOverwrite);
        try
        {
            Directory.CreateDirectory(folder);
            existing.ForEach(File.Delete);
            return new ResultFolder(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unwritable(folder, error);
        }
    }

    /// <returns>The paths of the files that have one of the names, or are left from an earlier run.</returns>
    /// <exception cref="BadInputException">They may not be replaced, or a run is using the folder.</exception>
    public static List<string> ListReplaceable(
        string folder,
        IEnumerable<string> names,
        IEnumerable<string> inputs,
        bool mayOverwrite)
    {
        WorkFolder.EnsureIdle(folder);
        var existing = names.Distinct().Select(name => Path.Combine(folder, name)).Where(File.Exists).ToList();

        // macOS, Windows and their disks elsewhere take names that differ only in case for one file.
        var realInputs = inputs.Select(RealPath).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (existing.Find(path => realInputs.Contains(RealPath(path))) is { } input)
        {
            var cause = $"The results would replace {input}, which is an input.";
            throw BadInputException.At(folder, cause, "Choose another --out.");
        }

        if (existing.Count > 0 && !mayOverwrite)
        {
            var cause = $"This folder already holds {Path.GetFileName(existing[0])}.";
            throw BadInputException.At(folder, cause, "Choose another --out, or add --force to replace the results.");
        }

        var earlier = EarlierResults.List(folder).Select(name => Path.Combine(folder, name));
        var stale = earlier.Where(path => mayOverwrite && File.Exists(path) && !realInputs.Contains(RealPath(path)));

        // The records come last, so that a kill on the way leaves them for the next attempt.
        return [.. stale.Except(existing), .. existing];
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
                throw Unwritable(folder, error);
            }
        }
    }

    internal static BadInputException Unwritable(string folder, Exception error) =>
        BadInputException.At(folder, $"This folder cannot be written: {error.Message}", "Choose another --out.");

    /// <summary>The path with every link followed, so that one file has one name.</summary>
    public static string RealPath(string path) => RealPaths.Of(path);
}
