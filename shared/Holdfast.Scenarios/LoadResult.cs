namespace Holdfast.Scenarios;

/// <summary>What came of loading a scenario.</summary>
/// <param name="Scenario">Null if it has errors.</param>
public sealed record LoadResult(LoadedScenario? Scenario, Problems Problems)
{
    /// <summary>Its problems as the user is to see them.</summary>
    public IReadOnlyList<Problem> Shown { get; init; } = Problems.Listed;

    public static LoadResult Of(ScenarioSource source)
    {
        var problems = new Problems();
        return new LoadResult(ScenarioLoader.Load(source, problems), problems);
    }

    public static List<string> Format(IEnumerable<Problem> problems, bool areWarnings) =>
        [.. problems.Where(each => each.IsWarning == areWarnings).Select(each => $"{each}".ReplaceLineEndings(" "))];
}
