using Holdfast.Livestock.Forecasts;
using Holdfast.Livestock.Geometry;
using Holdfast.Livestock.Input;
using Holdfast.Livestock.Input.Native;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock;

/// <summary>The spread and control of a livestock disease among farms, as NAADSM and ADSM model it.</summary>
public sealed class LivestockDefinition : ModelDefinition
{
    /// <summary>Kept from the import to the load, and from point to point, so that a population is read once.</summary>
    private LivestockInput? input;

    private (Population Population, Landscape Landscape)? laidOut;

    public override string Name => "livestock";

    public override bool CanImport(string path) => LivestockInput.CanImport(path);

    public override MapSetting? Import(string path, string? populationPath, Problems problems) =>
        Import(path, populationPath, new MapSetting(new Place(path)), problems);

    public override MapSetting? Import(string path, string? populationPath, MapSetting changes, Problems problems) =>
        (input = new LivestockInput(problems)).Import(path, populationPath, changes["parameters"] as MapSetting);

    public override IEnumerable<string> ListKeys(MapSetting parameters, IReadOnlyList<string> path) =>
        ListNames(parameters, path);

    internal static IEnumerable<string> ListNames(MapSetting parameters, IReadOnlyList<string> path) => path switch
    {
        ["zones", _, "effects"] => (parameters["production-types"] as MapSetting)?.Entries.Keys.ToList() ?? [],
        ["production-types", _, "when-traced"] => Keywords.Traces,
        _ => [],
    };

    public override Model? Load(SettingReader parameters, Problems problems)
    {
        var reader = input ??= new LivestockInput(problems);
        reader.ReportTo(problems);
        if (reader.Read(parameters) is not { } scenario)
        {
            return null;
        }

        var (read, population) = scenario;
        if (!ReferenceEquals(laidOut?.Population, population))
        {
            laidOut = (population, new Landscape(population, read.Types.Count));
        }

        var model = new LivestockModel(scenario, laidOut.Value.Landscape) { Sources = reader.Sources };
        if (model.Variables.Layout.Clashes is [var clash, ..])
        {
            parameters.Warn(
                $"The names of the production types and zones give two outputs the name {clash}; "
                    + $"the second is {clash}_2.",
                "Rename one of them to avoid this.");
        }

        model.Pasts = scenario.IsForecast && !problems.HasErrors ? PastSampler.Fit(model, problems) : null;
        return model;
    }
}
