using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>Translates an ADSM database into a native scenario.</summary>
internal static class AdsmImporter
{
    private static readonly (string Column, string Output)[] UnsupportedOutputs =
    [
        ("save_daily_events", "table of daily events"),
        ("save_daily_exposures", "table of daily exposures"),
        ("save_iteration_outputs_for_units", "table of results by unit"),
        ("save_map_output", "map output"),
    ];

    public static ImportedScenario? Import(AdsmDatabase database)
    {
        var settings = database.OnlyRow("outputsettings");
        var disease = database.OnlyRow("disease");
        if (settings is null || disease is null || !HasFewEnoughTypes(database))
        {
            return null;
        }

        foreach (var (column, output) in UnsupportedOutputs.Where(output => settings.IsOn(output.Column)))
        {
            settings.Warn(column, $"ADSM's {output} is not written.", "The other results are not affected.");
        }

        var scenario = new AdsmScenario(database, settings);
        var about = database.Rows("scenario").FirstOrDefault();
        var stop = settings.Value("stop_criteria");
        var spread = new AdsmSpread(scenario, disease);
        var parameters = new MapSetting(database.Place)
        {
            ["description"] = about?.Value("description"),
            ["days"] = settings.Required("days"),
            ["stop"] = stop?.Text is "disease-end" or "first-detection" ? stop : null,
            ["production-types"] = AdsmProductionTypes.Translate(scenario),
            ["direct-contact"] = spread.Contacts("direct"),
            ["indirect-contact"] = spread.Contacts("indirect"),
            ["airborne"] = spread.Airborne(),
            ["airborne-decay"] = spread.Decay(),
            ["trace-period"] = AdsmTracing.Period(scenario),
            ["zones"] = AdsmZones.Translate(scenario),
            ["destruction"] = AdsmDestruction.Translate(scenario),
            ["vaccination"] = AdsmVaccination.Translate(scenario),
        };
        return new ImportedScenario(parameters)
        {
            Iterations = settings.Required("iterations"),
            Seed = about?.Value("random_seed"),
            WritesStates = settings.IsOn("save_daily_unit_states"),
            HoldsPopulation = true,
        };
    }

    private static bool HasFewEnoughTypes(AdsmDatabase database)
    {
        var count = database.Rows("productiontype").Count;
        if (count > Limits.MostTypes)
        {
            database.Problems.Error(
                database.Place,
                $"There are {count} production types.",
                $"Use at most {Limits.MostTypes}.");
        }

        return count <= Limits.MostTypes;
    }
}
