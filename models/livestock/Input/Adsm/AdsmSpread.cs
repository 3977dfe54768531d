using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>Translates the spread that is assigned to each pair of production types.</summary>
internal sealed class AdsmSpread(AdsmScenario scenario, AdsmRow disease)
{
    private bool IsExponential => disease.IsOn("use_airborne_exponential_decay");

    /// <param name="kind">"direct" or "indirect".</param>
    public ListSetting? Contacts(string kind)
    {
        if (!disease.IsOn("include_direct_contact_spread") && !disease.IsOn("include_indirect_contact_spread"))
        {
            return null;
        }

        var list = Assigned($"{kind}_contact_spread_id", $"{kind}spread", row => Contact(row, kind == "direct"));
        var ownSwitch = $"include_{kind}_contact_spread";
        if (list is not null && !disease.IsOn(ownSwitch))
        {
            disease.Warn(
                ownSwitch,
                $"As in ADSM, {kind} contact is switched off but still happens, since the other kind is on.",
                "To be rid of it, remove its assignments.");
        }

        return list;
    }

    public ListSetting? Airborne() =>
        disease.IsOn("include_airborne_spread") ? Assigned("airborne_spread_id", "airbornespread", Plume) : null;

    public ValueSetting? Decay() => IsExponential ? new ValueSetting(disease.Place, "exponential") : null;

    private static MapSetting Contact(AdsmRow row, bool isDirect) => new(row.Place)
    {
        ["rate"] = row.Required("contact_rate"),
        ["rate-is-fixed"] = row.Flag("use_fixed_contact_rate"),
        ["distance"] = row.RequiredDistribution("distance_distribution_id"),
        ["delay"] = row.Distribution("transport_delay_id").Unless(0),
        ["infection-probability"] = row.Value("infection_probability") ?? Tree.Number(row.Place, 0),
        ["movement"] = row.Chart("movement_control_id").Unless(1),
        ["latent-can-infect"] = isDirect ? CanInfect(row, "latent") : null,
        ["subclinical-can-infect"] = CanInfect(row, "subclinical"),
    };

    /// <summary>The older schema speaks of animals where the newer speaks of units.</summary>
    private static ValueSetting? CanInfect(AdsmRow row, string state)
    {
        var older = $"{state}_animals_can_infect_others";
        return row.Flag(row.Has(older) ? older : $"{state}_units_can_infect_others", usual: true);
    }

    private MapSetting Plume(AdsmRow row) => new(row.Place)
    {
        ["probability-at-1km"] = row.Required("spread_1km_probability"),
        ["max-distance"] = IsExponential ? null : row.Required("max_distance"),
        ["sector-start"] = row.Value("exposure_direction_start").Unless(0),
        ["sector-end"] = row.Value("exposure_direction_end").Unless(360),
        ["delay"] = row.Distribution("transport_delay_id").Unless(0),
    };

    private ListSetting? Assigned(string column, string table, Func<AdsmRow, MapSetting> translate)
    {
        var pairs = new SpreadTable<AdsmRow>(scenario.Types);
        foreach (var assignment in scenario.Database.Rows("diseasespreadassignment"))
        {
            if (assignment.Follow(column, table) is { } set
                && assignment.TypeName("source_production_type_id") is { } source
                && assignment.TypeName("destination_production_type_id") is { } recipient)
            {
                pairs.Assign(source, recipient, set);
            }
        }

        return pairs.ToList(scenario.Database.Place, translate);
    }
}
