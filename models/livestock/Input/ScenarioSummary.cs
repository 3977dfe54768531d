using Holdfast.Livestock.Forecasts;

namespace Holdfast.Livestock.Input;

/// <summary>Says what was understood of a scenario's dates, index cases, movements and history.</summary>
internal static class ScenarioSummary
{
    public static IEnumerable<InputFact> Describe(LivestockScenario scenario, PastDiagnostics? pasts)
    {
        if (scenario.IndexCases is { } rule)
        {
            var choice = $"{rule.Count:N0} of {rule.Candidates.Length:N0} farms in each iteration";
            yield return new InputFact("Random index cases", $"{rule.State}".ToLowerInvariant(), choice);
        }

        if (scenario.Movements is { Count: > 0 } moves)
        {
            var span = $"from {scenario.NameDay(moves.FirstDay)} to {scenario.NameDay(moves.LastDay)}";
            yield return new InputFact("Recorded movements", $"{moves.Count:N0}", span);
        }

        foreach (var change in scenario.Changes)
        {
            yield return new InputFact("Changes of policy", "from", scenario.NameDay(change.FromDay));
        }

        if (pasts is not null)
        {
            var cases = scenario.History.Cases;
            yield return new InputFact("History", "known until", scenario.NameDay(scenario.History.Until));
            yield return new InputFact("History", "farms detected", $"{cases.Count(each => each.Detected > 0):N0}");
            yield return new InputFact("History", "farms culled", $"{cases.Count(each => each.Culled > 0):N0}");
            var size = $"{pasts.EffectiveSampleSize:N0} of {pasts.Samples:N0} pasts";
            yield return new InputFact("History", "effective sample size", size);
        }
    }
}
