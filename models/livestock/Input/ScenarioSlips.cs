using Holdfast.Livestock.Input.Effects;

namespace Holdfast.Livestock.Input;

/// <summary>Reports what is legal in a scenario, but is unlikely to be meant for its population.</summary>
internal static class ScenarioSlips
{
    /// <param name="written">What the parameters were read from.</param>
    public static void Report(LivestockScenario scenario, SettingReader written, Problems problems)
    {
        var (parameters, population) = scenario;
        var root = new ScenarioKey(written.Name, written.Setting);
        var declared = (MapSetting)root["production-types"].Setting!;
        var used = population.Units.Select(unit => unit.Type).ToHashSet();
        foreach (var (position, key) in parameters.TypeKeys(root))
        {
            var type = parameters.Types[position];
            if (!used.Contains(position))
            {
                AddedNames.CheckUnusedType(type.Name, key.Setting!, declared, problems);
            }
            else if (type.Disease is null)
            {
                problems.Warn(
                    key.Setting!.Place,
                    $"The production type '{type.Name}' has no disease, so its units never fall ill.",
                    "Describe the disease for it, unless it cannot catch it.");
            }
        }

        if (!problems.HasErrors)
        {
            LongDistances.Report(root, population, problems);
            EffectChecks.Report(scenario, written, problems);
        }
    }
}
