using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Effects;

/// <summary>
/// Finds the settings that can change neither what happens to any farm nor any cost. Such a setting may still move
/// a count of work that comes to nothing, such as failed traces or requests that wait for ever.
/// </summary>
internal static class EffectChecks
{
    public static void Report(LivestockScenario scenario, SettingReader written, Problems problems)
    {
        var parameters = scenario.Parameters;
        var root = new ScenarioKey(written.Name, written.Setting);
        var keys = new KeysWithoutEffect(written.Place, problems);
        var spread = new PossibleSpread(scenario);
        problems.NoteNoEffect(root["description"].Name, "It is only a note for people.");
        TypeChecks.AddUnused(parameters, spread, root, keys);

        // With no disease nothing has an effect, and the warning that says so would be buried.
        // The checks below do not follow what a change, a recorded movement, a history or a vaccinated cull can do.
        var isPlain = scenario is { Changes: [], Movements: null, IsForecast: false }
            && parameters.Vaccination?.DestroyAfterDays is null;
        if (spread.IsAnyInfected && isPlain)
        {
            var traces = new PossibleTraces(parameters, spread);
            new TypeChecks(parameters, spread, keys).Add(root);
            new SpreadChecks(parameters, spread, keys).Add(root);
            new TracingChecks(parameters, spread, traces, keys).Add(root);
            new ZoneChecks(parameters, spread, traces, keys).Add(root);
            new DestructionChecks(parameters, spread, traces, keys).Add(root);
            new VaccinationChecks(parameters, spread, keys).Add(root);
        }

        keys.Warn();
    }

    /// <summary>The position and the key of each production type.</summary>
    public static IEnumerable<(int Type, ScenarioKey Key)> TypeKeys(
        this LivestockParameters parameters,
        ScenarioKey root) =>
        parameters.Types.Select((type, position) => (position, root["production-types"].Named(type.Name)));

    /// <summary>Destruction and vaccination start no sooner than the day after a detection.</summary>
    public static Reason? WhyNoDayFollowsDetection(this LivestockParameters parameters) =>
        parameters.Stop == StopCondition.FirstDetection
            ? new Reason("Each iteration ends at its first detection.", "Change stop.")
            : null;
}
