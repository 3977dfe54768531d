namespace Holdfast.Scenarios;

/// <summary>What a fork may change.</summary>
public static class ForkRules
{
    private const string Parameters = "parameters.";
    private const string Origin = "fork";

    /// <summary>These say how a run goes, and not what it finds.</summary>
    private static readonly string[] FreeKeys =
        ["name", "checkpoints", "balancing", "speculation", "replication", "cpu", "faults", "verify", "forked-at"];

    /// <summary>Drops what the original asked of its own run, and marks a scenario whose past was another's.</summary>
    public static IReadOnlyList<ScenarioChange> Complete(IReadOnlyList<ScenarioChange> asked, long step) =>
    [
        new("checkpoints.keep", "", Origin),
        new("faults", "", Origin),
        .. asked,
        .. asked.Where(change => change.Key.StartsWith("parameters", StringComparison.Ordinal))
            .Take(1)
            .Select(_ => new ScenarioChange("forked-at", $"{step}", Origin)),
    ];

    /// <param name="step">That of the checkpoint which the fork starts from.</param>
    /// <param name="place">What the errors point to.</param>
    public static Problems Check(LoadedScenario original, LoadedScenario fork, long step, Place place)
    {
        var problems = new Problems();
        var before = ValuesOf(original);
        var after = ValuesOf(fork);
        var changed = before.Keys.Union(after.Keys)
            .Where(key => before.GetValueOrDefault(key) != after.GetValueOrDefault(key));
        foreach (var key in changed.Where(key => !IsAllowed(key, original.Model)))
        {
            problems.Error(place, $"A fork of {original.Plan.Model} cannot change {key}.", "Start a new run for that.");
        }

        if (fork.Plan.Checkpoints.KeptStep <= step)
        {
            problems.Error(place, $"The fork begins after step {step}.", "Give checkpoints.keep a later one.");
        }

        if (original.Plan.Iterations > 1)
        {
            problems.Error(place, "Only a single iteration can be forked.", "Add --futures, or run it again alone.");
        }

        var isAlike = ShapeOf(original).SequenceEqual(ShapeOf(fork)) && TilesOf(original).SequenceEqual(TilesOf(fork));
        if (!problems.HasErrors && !isAlike)
        {
            var cause = "The change gives other entities, tiles, tables or input files.";
            problems.Error(place, cause, "Start a new run for it.");
        }

        return problems;
    }

    private static bool IsAllowed(string key, Model model) => key.StartsWith(Parameters, StringComparison.Ordinal)
        ? model.MayChange(key[Parameters.Length..])
        : FreeKeys.Contains(key.Split('.')[0]);

    private static Dictionary<string, string> ValuesOf(LoadedScenario scenario) => scenario.Files.Keys!.ListValues()
        .DistinctBy(each => each.Key)
        .ToDictionary(each => each.Key, each => each.Value.Text);

    private static IEnumerable<int> TilesOf(LoadedScenario scenario) =>
        Enumerable.Range(0, scenario.Plan.Entities).Select(scenario.Tiling.Value.TileOf);

    private static IEnumerable<object> ShapeOf(LoadedScenario scenario) =>
    [
        (scenario.Plan.Entities, scenario.Plan.Tiles),
        .. scenario.Files.Read.Select(RealPaths.Of),
        .. scenario.Model.Tables.SelectMany(table => table.Columns, (table, column) => (table.Name, column.Name)),
    ];
}
