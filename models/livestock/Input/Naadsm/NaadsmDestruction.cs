using Holdfast.Livestock.Input.Importing;
using Holdfast.Livestock.Input.Native;

namespace Holdfast.Livestock.Input.Naadsm;

/// <summary>Translates the destruction programme.</summary>
internal static class NaadsmDestruction
{
    public static MapSetting? Translate(NaadsmScenario scenario)
    {
        if (scenario.Resources is not { } resources)
        {
            return null;
        }

        var reasons = new PriorityRanking();
        var types = new PriorityRanking();
        foreach (var (reason, block) in Blocks(scenario))
        {
            reasons.Add(block, [reason]);
            types.Add(block, scenario.Types.Where(block.IsTo));
        }

        var place = resources.Place;
        var criteria = PriorityWords.Criteria(resources.Text("destruction-priority-order"), scenario.Problems);
        var reasonOrder = reasons.Order().ConvertAll(PriorityWords.NativeReason);
        return new MapSetting(place)
        {
            ["delay"] = resources.Whole("destruction-program-delay").Unless(0),
            ["capacity"] = resources.Chart("destruction-capacity"),
            ["priority"] = Tree.Order(place, criteria, Keywords.DestructionCriteria),
            ["reason-order"] = Tree.Order(place, reasonOrder, Keywords.DestructionReasons),
            ["type-order"] = Tree.Order(place, types.Order(), scenario.Types),
        };
    }

    private static IEnumerable<(string Reason, Block Block)> Blocks(NaadsmScenario scenario) =>
    [
        .. scenario["basic-destruction-model"].Select(block => ("Basic", block)),
        .. scenario["ring-destruction-model"].Select(block => ("Ring", block)),
        .. Trace.All.SelectMany(
            trace => NaadsmTracing.Destroyers(scenario, trace),
            (trace, block) => (trace.ReasonName, block)),
    ];
}
