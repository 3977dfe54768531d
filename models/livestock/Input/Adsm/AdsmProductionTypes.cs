using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>Gathers each production type's disease progression and control protocol.</summary>
internal static class AdsmProductionTypes
{
    public static MapSetting Translate(AdsmScenario scenario)
    {
        var types = new MapSetting(scenario.Database.Place);
        foreach (var row in scenario.Database.Rows("productiontype"))
        {
            if (types[row.Name()] is not null)
            {
                row.Error("name", $"There are two production types called {Names.Quote(row.Name())}.", "Rename one.");
            }

            var type = new MapSetting(row.Place) { ["disease"] = Disease(row) };
            if (scenario.ProtocolOf(row.Name()) is { } protocol)
            {
                if (scenario.HasControls)
                {
                    AddControls(type, protocol, scenario);
                }

                type["costs"] = scenario.HasCosts && protocol.IsOn("use_cost_accounting") ? Costs(protocol) : null;
            }

            types[row.Name()] = type;
        }

        return types;
    }

    private static MapSetting? Disease(AdsmRow type)
    {
        var assignment = type.Referrers("diseaseprogressionassignment", "production_type_id").LastOrDefault();
        return assignment?.Follow("progression_id", "diseaseprogression") is not { } row ? null : new(row.Place)
        {
            ["latent"] = row.RequiredDistribution("disease_latent_period_id"),
            ["subclinical"] = row.RequiredDistribution("disease_subclinical_period_id"),
            ["clinical"] = row.RequiredDistribution("disease_clinical_period_id"),
            ["immune"] = row.RequiredDistribution("disease_immune_period_id"),
            ["prevalence"] = row.Chart("disease_prevalence_id"),
        };
    }

    private static void AddControls(MapSetting type, AdsmRow protocol, AdsmScenario scenario)
    {
        type["detection"] = protocol.IsOn("use_detection") ? Detection(protocol) : null;
        if (scenario.HasTracing)
        {
            AdsmTracing.AddTo(type, protocol, scenario.HasTesting);
        }

        type["zone-focus-on-detection"] = protocol.Flag("detection_is_a_zone_trigger");
        type["destroy-on-detection"] = protocol.Flag("use_destruction");
        type["destruction-ring-radius"] =
            protocol.IsOn("destruction_is_a_ring_trigger") ? protocol.Required("destruction_ring_radius") : null;
        type["destroy-in-rings"] = protocol.Flag("destruction_is_a_ring_target");

        // ADSM ignores use_vaccination: a type has a vaccine if it has a period of immunity.
        type["vaccine"] = protocol.Distribution("vaccine_immune_period_id") is { } immune
            ? new MapSetting(protocol.Place)
            {
                ["days-to-immunity"] = protocol.Value("days_to_immunity").Unless(0),
                ["immune"] = immune,
            }
            : null;
        type["vaccinate-detected"] = protocol.Flag("vaccinate_detected_units", usual: true);
        type["min-days-between-vaccinations"] = protocol.Value("minimum_time_between_vaccinations").Unless(0);
    }

    private static MapSetting Detection(AdsmRow protocol) => new(protocol.Place)
    {
        ["signs"] = protocol.RequiredChart("detection_probability_for_observed_time_in_clinical_id"),
        ["reporting"] = protocol.RequiredChart("detection_probability_report_vs_first_detection_id").Unless(1),
    };

    private static MapSetting? Costs(AdsmRow protocol)
    {
        Setting? Cost(string name) => protocol.Value($"cost_of_{name}").Unless(0);

        var costs = new MapSetting(protocol.Place)
        {
            ["appraisal-per-unit"] = Cost("destruction_appraisal_per_unit"),
            ["cleaning-per-unit"] = Cost("destruction_cleaning_per_unit"),
            ["euthanasia-per-animal"] = Cost("euthanasia_per_animal"),
            ["indemnification-per-animal"] = Cost("indemnification_per_animal"),
            ["disposal-per-animal"] = Cost("carcass_disposal_per_animal"),
        };
        if (protocol.Value("vaccination_demand_threshold") is { } threshold)
        {
            costs["vaccination-per-unit"] = Cost("vaccination_setup_per_unit");
            costs["vaccination-per-animal"] = Cost("vaccination_baseline_per_animal");
            costs["vaccination-extra-per-animal"] = Cost("vaccination_additional_per_animal");
            costs["vaccination-extra-after-animals"] = threshold.Unless(0);
        }

        return costs.OrNull();
    }
}
