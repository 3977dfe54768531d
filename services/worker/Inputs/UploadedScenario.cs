using Holdfast.Scenarios;
using Holdfast.Scenarios.Models;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Worker.Inputs;

/// <summary>
/// Loads a scenario that came over the network, in a private folder, and lets it name no file outside.
/// </summary>
internal static class UploadedScenario
{
    /// <returns>The scenario, if there are no errors; and messages that do not show this machine's paths.</returns>
    /// <exception cref="WorkerUnfitException">Its files cannot be written here.</exception>
    public static (LoadedScenario? Scenario, List<string> Errors, List<string> Warnings) Load(
        IReadOnlyDictionary<string, byte[]> files,
        ScenarioUpload upload,
        WorkerOptions options)
    {
        var reading = Read(files, upload, options, source => source);
        var errors = LoadResult.Format(reading.Shown, areWarnings: false);
        return (reading.Scenario, errors, LoadResult.Format(reading.Shown, areWarnings: true));
    }

    /// <param name="vary">Adds an arm's changes.</param>
    public static LoadResult Read(
        IReadOnlyDictionary<string, byte[]> files,
        ScenarioUpload upload,
        WorkerOptions options,
        Func<ScenarioSource, ScenarioSource> vary)
    {
        var scratch = WriteFiles(files);
        var folder = scratch.FullName + Path.DirectorySeparatorChar;
        string PathOf(string name) => folder + Path.GetFileName(name);

        var sent = files.Keys.Select(PathOf).ToHashSet();
        var problems = new Problems
        {
            MayRead = path => !path.Contains('\0') && sent.Contains(Path.GetFullPath(path)),
        };
        var source = new ScenarioSource(PathOf(upload.Scenario))
        {
            PopulationPath = upload.Population is null ? null : PathOf(upload.Population),
            Changes = [.. upload.Changes.Select(ScenarioChange.Parse)],
            MostFaultyWorker = options.AllowsFaults ? int.MaxValue : 0,
            MayRunCode = options.AllowsCode,
            IsUpload = true,
        };
        string Hide(string text) => text.Replace(folder, "", StringComparison.Ordinal);

        return new LoadResult(LoadFrom(scratch, vary(source), problems), problems)
        {
            Shown =
            [
                .. from problem in problems.Listed
                   let place = problem.Place with { File = Hide(problem.Place.File) }
                   select new Problem(place, Hide(problem.Cause), Hide(problem.Cure), problem.IsWarning),
            ],
        };
    }

    private static ScratchFolder WriteFiles(IReadOnlyDictionary<string, byte[]> files)
    {
        ScratchFolder? scratch = null;
        try
        {
            scratch = ScratchFolder.Temporary();
            foreach (var (name, bytes) in files)
            {
                File.WriteAllBytes(Path.Join(scratch.FullName, Path.GetFileName(name)), bytes);
            }

            return scratch;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            scratch?.Dispose();
            throw new WorkerUnfitException($"It cannot write to its temporary folder: {error.Message}.", error);
        }
    }

    /// <summary>The files stay for as long as the scenario does only if it has points to load from them.</summary>
    private static LoadedScenario? LoadFrom(ScratchFolder files, ScenarioSource source, Problems problems)
    {
        var code = new UploadedCode();
        LoadedScenario? scenario = null;
        try
        {
            scenario = ScenarioLoader.Load(source with { UploadedCode = code }, problems);
            return scenario is null
                ? null
                : scenario with { UploadedCode = code, UploadedFiles = scenario.Points is null ? null : files };
        }
        finally
        {
            if (scenario is null)
            {
                code.Dispose();
            }

            if (scenario?.Points is null)
            {
                files.Dispose();
            }
        }
    }
}
