using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>Translates the zones and their effects on each production type.</summary>
internal static class AdsmZones
{
    public static MapSetting? Translate(AdsmScenario scenario)
    {
        var zones = new ImportedZones(scenario.Database.Place, scenario.Database.Problems);
        foreach (var zone in scenario.Database.Rows("zone"))
        {
            zones.Add(zone.Name(), zone.Place, zone.Required("radius"), () => Effects(zone, scenario.HasCosts));
        }

        return zones.ToMap();
    }

    private static MapSetting? Effects(AdsmRow zone, bool hasCosts)
    {
        var effects = new MapSetting(zone.Place);
        foreach (var assignment in zone.Referrers("zoneeffectassignment", "zone_id"))
        {
            if (assignment.TypeName("production_type_id") is { } type
                && assignment.Follow("effect_id", "zoneeffect") is { } effect)
            {
                effects[type] = Effect(effect, hasCosts).OrNull();
            }
        }

        return effects.OrNull();
    }

    private static MapSetting Effect(AdsmRow row, bool hasCosts) => new(row.Place)
    {
        ["direct-movement"] = row.Chart("zone_direct_movement_id"),
        ["indirect-movement"] = row.Chart("zone_indirect_movement_id"),
        ["detection-multiplier"] = row.Value("zone_detection_multiplier").Unless(1),
        ["surveillance-per-animal-day"] = hasCosts ? row.Value("cost_of_surveillance_per_animal_day").Unless(0) : null,
    };
}
