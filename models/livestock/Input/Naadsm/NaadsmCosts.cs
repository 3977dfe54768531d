using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Naadsm;

/// <summary>Merges the economic blocks into one set of rates for each production type.</summary>
internal static class NaadsmCosts
{
    private const string BlockName = "economic-model";
    private const string Threshold = "baseline-vaccination-capacity";

    public static MapSetting? Rates(NaadsmScenario scenario, string type)
    {
        var blocks = scenario.For(BlockName, type).ToList();
        if (blocks.Count == 0 || !AreTracked(scenario))
        {
            return null;
        }

        Setting? Rate(string child) => blocks.FindLast(block => block.Has(child))?.Number(child).Unless(0);

        var rates = new MapSetting(blocks[0].Place)
        {
            ["appraisal-per-unit"] = Rate("appraisal"),
            ["cleaning-per-unit"] = Rate("cleaning-disinfecting"),
            ["euthanasia-per-animal"] = Rate("euthanasia"),
            ["indemnification-per-animal"] = Rate("indemnification"),
            ["disposal-per-animal"] = Rate("carcass-disposal"),
        };
        if (blocks.Exists(block => block.Has(Threshold)))
        {
            rates["vaccination-per-unit"] = Rate("vaccination-fixed");
            rates["vaccination-per-animal"] = Rate("vaccination");
            rates["vaccination-extra-per-animal"] = Rate("additional-vaccination");
            rates["vaccination-extra-after-animals"] = Rate(Threshold);
        }
        else if (blocks.Find(block => block.Has("vaccination")) is { } priced)
        {
            scenario.Problems.Warn(
                priced.Place,
                $"As in ADSM, vaccinating {Names.Quote(type)} costs nothing, since it has no <{Threshold}>.",
                "Add one to count these costs.");
        }

        return rates.OrNull();
    }

    public static Setting? Surveillance(NaadsmScenario scenario, string zone, string type) => scenario
        .For(BlockName, type)
        .LastOrDefault(block => block.Zone == zone && block.Has("surveillance"))
        ?.Number("surveillance")
        .Unless(0);

    private static bool AreTracked(NaadsmScenario scenario) => scenario[BlockName].Any(
        block => block.Has("surveillance") || block.Has("vaccination") || block.Has("euthanasia"));
}
