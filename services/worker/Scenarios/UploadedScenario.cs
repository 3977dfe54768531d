namespace Holdfast.Worker.Scenarios;

/// <summary>
/// Loads a scenario that came over the network, in a private folder, and lets it name no file outside.
/// </summary>
internal static class UploadedScenario
{
    /// <returns>The scenario, if there are no errors; and messages that do not show this machine's paths.</returns>
    public static (LoadedScenario? Scenario, List<string> Errors, List<string> Warnings) Load(
        IReadOnlyDictionary<string, byte[]> files,
        ScenarioUpload upload,
        WorkerOptions options)
    {
        var folder = Directory.CreateTempSubdirectory("holdfast-").FullName + Path.DirectorySeparatorChar;
        try
        {
            string PathOf(string name) => folder + Path.GetFileName(name);
            foreach (var (name, bytes) in files)
            {
                File.WriteAllBytes(PathOf(name), bytes);
            }

            var sent = files.Keys.Select(PathOf).ToHashSet();
            var problems = new Problems
            {
                MayRead = path => !path.Contains('\0') && sent.Contains(Path.GetFullPath(path)),
            };
            var source = new ScenarioSource(PathOf(upload.Scenario))
            {
                PopulationPath = upload.Population is null ? null : PathOf(upload.Population),
                Changes = [.. upload.Changes.Select(ParseChange)],
                MostFaultyWorker = options.AllowsFaults ? int.MaxValue : 0,
                MayRunCode = options.AllowsCode,
                IsUpload = true,
            };
            var scenario = ScenarioLoader.Load(source, problems);
            List<string> Lines(bool areWarnings) =>
            [
                .. problems.Listed
                    .Where(problem => problem.IsWarning == areWarnings)
                    .Select(
                        problem =>
                            problem.ToString().Replace(folder, "", StringComparison.Ordinal).ReplaceLineEndings(" ")),
            ];
            return (scenario, Lines(areWarnings: false), Lines(areWarnings: true));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static ScenarioChange ParseChange(string change) =>
        change.Split('=', 2) is [var key, var value] ? new(key, value) : new(change, "");
}
