using Holdfast.Livestock.Input.Populations;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input;

/// <summary>Warns of parts of a scenario that are legal, but can have no effect.</summary>
internal static class ScenarioSlips
{
    /// <param name="setting">What the parameters were read from.</param>
    public static void Report(LivestockParameters parameters, PopulationFile file, Setting setting, Problems problems)
    {
        Place PlaceOf(string key) => ((setting as MapSetting)?[key] ?? setting).Place;

        var declared = (setting as MapSetting)?["production-types"] as MapSetting;
        var types = parameters.Types;
        var names = types.Select(type => type.Name).ToList();
        var used = file.Types.Select(type => type.FindIn(names)).ToHashSet();
        foreach (var (position, type) in types.Index())
        {
            var place = declared?[type.Name]?.Place ?? setting.Place;
            if (!used.Contains(position))
            {
                problems.Warn(place, $"No unit has the production type '{type.Name}'.", "Check the population.");
            }
            else if (type.Disease is null)
            {
                problems.Warn(
                    place,
                    $"The production type '{type.Name}' has no disease, so its units never fall ill.",
                    "Describe the disease for it, unless it cannot catch it.");
            }
        }

        if (types.All(type => type.Detection is null) && types.Any(ActsOnDetection))
        {
            problems.Warn(
                PlaceOf("production-types"),
                "No production type has detection, so the controls never start.",
                "Give detection to at least one.");
        }

        if (parameters.Zones.Count > 0 && !types.Any(MakesZones))
        {
            problems.Warn(
                PlaceOf("zones"),
                "There are zones, but no unit ever becomes the focus of one.",
                "Give a production type zone-focus-on-detection.");
        }

        if (types.Any(type => type.DestructionRingKm > 0) && !types.Any(type => type.IsDestructionRingTarget))
        {
            problems.Warn(
                PlaceOf("production-types"),
                "There are destruction rings, but they destroy no production type.",
                "Give destroy-in-rings to the types that they should.");
        }
    }

    private static bool ActsOnDetection(ProductionType type) =>
        type.DestroyOnDetection || type.FocusOnDetection || type.DestructionRingKm > 0 || type.Tracing.Starts.Count > 0;

    private static bool MakesZones(ProductionType type) =>
        type.FocusOnDetection || type.Tracing.WhenIdentified.Any(response => response.Focus);
}
