using Holdfast.Scenarios;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Embedded;

internal static class ValidScenario
{
    /// <exception cref="BadInputException">The scenario has errors.</exception>
    public static LoadedScenario Load(ScenarioSource source, Action<Problem>? onWarning = null)
    {
        var (scenario, problems) = LoadResult.Of(source);
        if (scenario is null)
        {
            throw new BadInputException(problems);
        }

        foreach (var warning in problems.Listed)
        {
            onWarning?.Invoke(warning);
        }

        return scenario with { Warnings = LoadResult.Format(problems.Listed, areWarnings: true) };
    }
}
