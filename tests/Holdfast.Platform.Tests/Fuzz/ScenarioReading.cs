using Holdfast.Scenarios;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.Fuzz;

internal static class ScenarioReading
{
    /// <summary>Loads a scenario as the command line does, and writes the files that a run would keep.</summary>
    public static bool Accepts(ScenarioSource source)
    {
        var problems = new Problems();
        var scenario = ScenarioLoader.Load(source with { MayRunCode = false }, problems);
        foreach (var file in scenario?.Files.Resolved ?? [])
        {
            file.Write(Stream.Null);
        }

        // The loader reports whatever a model throws as a problem, which would hide a reader's crash.
        if (problems.Listed.FirstOrDefault(IsCrash) is { } crash)
        {
            throw new InvalidOperationException(crash.Cause);
        }

        Assert.Equal(scenario is null, problems.HasErrors);
        return scenario is not null;
    }

    private static bool IsCrash(Problem problem) =>
        problem.Cause.StartsWith("The model failed to load.", StringComparison.Ordinal);
}
