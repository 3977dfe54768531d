namespace Holdfast.Scenarios;

/// <summary>A fork into many iterations that share one iteration's past.</summary>
/// <param name="folder">The results of the original run.</param>
/// <param name="changes">Those of parameters hold only in the futures.</param>
public sealed class Futures(string folder, int count, IReadOnlyList<ScenarioChange> changes)
{
    private const string Parameters = "parameters.";
    private const string Origin = "fork";

    private readonly ScenarioSource source = new(Path.Combine(folder, ResultNames.Scenario));

    /// <param name="iteration">Null for the run's first.</param>
    /// <param name="step">Null for that of the kept checkpoint, or else for the model to choose.</param>
    /// <returns>Null after an error.</returns>
    public ScenarioSource? ToScenario(int? iteration, long? step, Problems problems)
    {
        if (ScenarioLoader.Load(source, problems) is not { } original)
        {
            return null;
        }

        try
        {
            return Share(original, iteration ?? original.Plan.FirstIteration, step, problems);
        }
        finally
        {
            original.Release();
        }
    }

    private ScenarioSource? Share(LoadedScenario original, int iteration, long? step, Problems problems)
    {
        var plan = original.Plan;
        var place = new Place(folder);
        var later = changes.Where(change => change.Key.StartsWith(Parameters, StringComparison.Ordinal)).ToList();
        var values = later.ConvertAll(change => (change.Key[Parameters.Length..], change.Value));
        var keys = original.Model.ShareThePast(new(plan.Seed, iteration, step ?? plan.Checkpoints.KeptStep, values));
        if (plan.ForkedAt > 0 || original.Points is not null)
        {
            problems.Error(place, "This run's scenario does not fix its past.", "Fork a plain run, or one point.");
        }
        else if (keys is null)
        {
            var cure = "Give --step, and fork a run that is no fork itself. The livestock model supports it.";
            problems.Error(place, $"This run of {plan.Model} cannot be forked into futures.", cure);
        }

        foreach (var removal in later.Where(change => YamlReader.MeansNull(change.Value.Trim())))
        {
            problems.Error(place, $"Futures cannot do without {removal.Key}.", "Give it a value that turns it off.");
        }

        ScenarioChange[] all =
        [
            .. ((string[])["checkpoints.keep", "faults", "precision", "first-iteration"])
                .Select(key => new ScenarioChange(key, "", Origin)),
            new("iterations", $"{count}", Origin),
            .. (keys ?? []).Select(each => new ScenarioChange(Parameters + each.Key, each.Value, Origin)),
            .. changes.Except(later),
        ];
        return problems.HasErrors ? null : source with { Changes = all };
    }
}
