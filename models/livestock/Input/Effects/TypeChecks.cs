using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Effects;

/// <summary>Finds the keys of a production type that need its farms to exist, fall ill or be detected.</summary>
internal sealed class TypeChecks(LivestockParameters parameters, PossibleSpread spread, KeysWithoutEffect keys)
{
    private static readonly string[] AfterDetection =
    [
        "tracing", "zone-focus-on-detection", "destroy-on-detection", "destruction-ring-radius", "vaccinate-detected",
    ];

    public static void AddUnused(
        LivestockParameters parameters,
        PossibleSpread spread,
        ScenarioKey root,
        KeysWithoutEffect keys)
    {
        foreach (var (type, key) in parameters.TypeKeys(root).Where(each => !spread.HasUnits(each.Type)))
        {
            var cause = $"No unit has the production type '{parameters.Types[type].Name}'.";
            keys.Add(new Reason(cause, "Check the population."), key);
        }
    }

    public void Add(ScenarioKey root)
    {
        foreach (var (type, key) in parameters.TypeKeys(root))
        {
            if (!spread.IsInfected(type))
            {
                AddUninfected(type, key);
            }

            keys.Add(spread.WhyUndetected(type), key.Each(AfterDetection));
            if (parameters.Types[type].Detection is { Signs.Highest: 0 })
            {
                var cause = $"The chance of seeing signs on a '{parameters.Types[type].Name}' farm is 0.";
                keys.Add(new Reason(cause, "Raise detection.signs."), key["detection"]["reporting"]);
            }
        }
    }

    private void AddUninfected(int type, ScenarioKey key)
    {
        var name = parameters.Types[type].Name;
        var disease = parameters.Types[type].Disease;
        var reason = disease is null
            ? new Reason($"'{name}' has no disease.", "Describe the disease for it.")
            : new Reason($"No '{name}' farm starts infected, and no spread leads to one.", "Add spread to the type.");
        keys.Add(reason, key["detection"].Each("signs", "reporting"));
        if (disease is not null && !spread.StartsAs(type, UnitState.NaturallyImmune))
        {
            keys.Add(reason, key["disease"]);
        }
    }
}
