using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Naadsm;

/// <summary>Gathers what the blocks say about one production type.</summary>
internal static class NaadsmProductionType
{
    public static MapSetting Translate(NaadsmScenario scenario, string type)
    {
        Block? Last(string name) => scenario.For(name, type).LastOrDefault(block => block.Zone is null);

        var tracing = new NaadsmTracing(scenario, type);
        var destructionRings = scenario["ring-destruction-model"];
        var vaccinationRing = scenario["ring-vaccination-model"].LastOrDefault(ring => ring.IsTo(type));
        return new MapSetting(Last("disease-model")?.Place ?? scenario.Place)
        {
            ["disease"] = Last("disease-model") is { } disease ? Disease(disease) : null,
            ["detection"] = Last("detection-model") is { } detection ? Detection(detection) : null,
            ["tracing"] = tracing.Rules(),
            ["when-traced"] = tracing.Responses(),
            ["test"] = Last("test-model") is { } test ? Test(test) : null,
            ["zone-focus-on-detection"] = Tree.Flag(scenario.Place, Last("basic-zone-focus-model") is not null),
            ["destroy-on-detection"] = Tree.Flag(scenario.Place, Last("basic-destruction-model") is not null),
            ["destruction-ring-radius"] = destructionRings.LastOrDefault(ring => ring.IsFrom(type))?.Number("radius"),
            ["destroy-in-rings"] = Tree.Flag(scenario.Place, destructionRings.Any(ring => ring.IsTo(type))),
            ["vaccine"] = Last("vaccine-model") is { } vaccine ? Vaccine(vaccine) : null,
            ["vaccinate-detected"] = vaccinationRing?.Flag("vaccinate-detected-units", usual: true),
            ["min-days-between-vaccinations"] = vaccinationRing?.Whole("min-time-between-vaccinations").Unless(0),
            ["costs"] = NaadsmCosts.Rates(scenario, type),
        };
    }

    private static MapSetting Disease(Block block) => new(block.Place)
    {
        ["latent"] = block.Distribution("latent-period"),
        ["subclinical"] = block.Distribution("infectious-subclinical-period"),
        ["clinical"] = block.Distribution("infectious-clinical-period"),
        ["immune"] = block.Distribution("immunity-period"),
        ["prevalence"] = block.Has("prevalence") ? block.Chart("prevalence") : null,
    };

    private static MapSetting Detection(Block block) => new(block.Place)
    {
        ["signs"] = block.Chart("prob-report-vs-time-clinical"),
        ["reporting"] = block.Chart("prob-report-vs-time-since-outbreak").Unless(1),
    };

    private static MapSetting Test(Block block) => new(block.Place)
    {
        ["sensitivity"] = block.Number("sensitivity"),
        ["specificity"] = block.Number("specificity"),
        ["delay"] = block.Delay("delay"),
    };

    private static MapSetting Vaccine(Block block) => new(block.Place)
    {
        ["days-to-immunity"] = block.Whole("delay").Unless(0),
        ["immune"] = block.Distribution("immunity-period"),
    };
}
