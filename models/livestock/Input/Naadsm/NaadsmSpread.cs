using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Naadsm;

/// <summary>Translates the blocks of contact and airborne spread.</summary>
internal static class NaadsmSpread
{
    private const string Linear = "airborne-spread-model";
    private const string Exponential = "airborne-spread-exponential-model";

    /// <param name="kind">"direct" or "indirect".</param>
    public static ListSetting? Contacts(NaadsmScenario scenario, string kind) => ForPairs(
        scenario,
        scenario["contact-spread-model"].Where(block => block.Zone is null && block.Covers(kind)),
        block => Contact(block, kind == "direct"));

    public static ListSetting? Airborne(NaadsmScenario scenario)
    {
        var isExponential = scenario[Exponential].Any();
        if (isExponential && scenario[Linear].FirstOrDefault() is { } linear)
        {
            scenario.Problems.Warn(
                linear.Place,
                "As in ADSM, all airborne spread decays exponentially, since one block does.",
                "Use only one of the two kinds of block.");
        }

        return ForPairs(scenario, scenario[Linear].Concat(scenario[Exponential]), block => Plume(block, isExponential));
    }

    public static ValueSetting? Decay(NaadsmScenario scenario) =>
        scenario[Exponential].FirstOrDefault() is { } block ? new ValueSetting(block.Place, "exponential") : null;

    private static ListSetting? ForPairs(
        NaadsmScenario scenario,
        IEnumerable<Block> blocks,
        Func<Block, MapSetting> translate)
    {
        var pairs = new SpreadTable<Block>(scenario.Types);
        foreach (var block in blocks)
        {
            foreach (var source in scenario.Types.Where(block.IsFrom))
            {
                foreach (var recipient in scenario.Types.Where(block.IsTo))
                {
                    pairs.Assign(source, recipient, block);
                }
            }
        }

        return pairs.ToList(scenario.Place, translate);
    }

    private static MapSetting Contact(Block block, bool isDirect) => new(block.Place)
    {
        ["rate"] = block.Number(block.Has("fixed-movement-rate") ? "fixed-movement-rate" : "movement-rate"),
        ["rate-is-fixed"] = Tree.Flag(block.Place, block.Has("fixed-movement-rate")),
        ["distance"] = block.Distribution("distance"),
        ["delay"] = block.Delay("delay"),
        ["infection-probability"] = block.OptionalNumber("prob-infect") ?? Tree.Number(block.Place, 0),
        ["movement"] = block.Chart("movement-control").Unless(1),
        ["latent-can-infect"] = isDirect ? block.Flag("latent-units-can-infect", usual: true) : null,
        ["subclinical-can-infect"] = block.Flag("subclinical-units-can-infect", usual: true),
    };

    private static MapSetting Plume(Block block, bool isExponential) => new(block.Place)
    {
        ["probability-at-1km"] = block.Number("prob-spread-1km"),
        ["max-distance"] = isExponential ? null : block.Number("max-spread"),
        ["sector-start"] = block.Whole("wind-direction-start").Unless(0),
        ["sector-end"] = block.Whole("wind-direction-end").Unless(360),
        ["delay"] = block.Delay("delay"),
    };
}
