using Holdfast.Results;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded;

/// <summary>Runs a scenario in this process, through the same sagas and consumers as anywhere else.</summary>
public static class EmbeddedRun
{
    /// <summary>
    /// Runs to the end, or until cancelled. A run that fails or is cancelled keeps its finished iterations.
    /// </summary>
    /// <exception cref="BadInputException">The scenario or the folder cannot be used.</exception>
    public static async Task<RunSummary> Run(RunRequest request, CancellationToken cancel = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(request.Workers, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(request.Workers, RunRequest.MostWorkers);
        var startedAt = DateTimeOffset.UtcNow;

        // Starting the bus takes as long as reading most scenarios, so the two overlap.
        var preparing = Prepare(request, startedAt, cancel);
        await using var services = await EmbeddedServices.Start(request);
        var (scenario, folder, loadSeconds) = await preparing;

        var summary = await services.Run(scenario, startedAt, loadSeconds, cancel);
        folder.Finish(summary);
        return summary;
    }

    /// <summary>Writes a scenario of any kind as <c>scenario.yaml</c> and the files that it names.</summary>
    /// <returns>The paths written.</returns>
    /// <exception cref="BadInputException">The scenario or the folder cannot be used.</exception>
    public static IReadOnlyList<string> Convert(RunRequest request)
    {
        var scenario = Load(request);
        ResultFolder.Claim(request, scenario.Files, []).Write(scenario.Files.Resolved);
        return [.. scenario.Files.Resolved.Select(file => Path.Combine(request.Folder, file.Name))];
    }

    private static LoadedScenario Load(RunRequest request)
    {
        var problems = new Problems();
        var scenario = ScenarioLoader.Load(request.Scenario, problems) ?? throw new BadInputException(problems);
        foreach (var warning in problems.Listed)
        {
            request.OnWarning?.Invoke(warning);
        }

        return scenario;
    }

    private static async Task<(LoadedScenario, ResultFolder, double)> Prepare(
        RunRequest request,
        DateTimeOffset startedAt,
        CancellationToken cancel)
    {
        // Loading writes nothing, so a cancelled run need not wait for it.
        var scenario = await Task.Run(() => Load(request), cancel).WaitAsync(cancel);
        var loadSeconds = (DateTimeOffset.UtcNow - startedAt).TotalSeconds;

        // Tables that this run does not write count too: a stale one would pass for its own.
        var tables = scenario.Model.Tables.Select(table => ResultNames.OfTable(table.Name));
        var folder = ResultFolder.Claim(request, scenario.Files, [ResultNames.Summary, .. tables]);
        folder.Write(scenario.Files.Resolved);
        return (scenario, folder, loadSeconds);
    }
}
