using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Naadsm;

/// <summary>Translates the zones, and gathers the blocks that apply inside each.</summary>
internal static class NaadsmZones
{
    public static MapSetting? Translate(NaadsmScenario scenario)
    {
        var declared = new OrderedDictionary<string, Block>();
        foreach (var block in scenario["zone-model"])
        {
            declared[Names.Normalise(block.Text("name")?.Text ?? "")] = block;
        }

        var zones = new ImportedZones(scenario.Place, scenario.Problems);
        foreach (var (name, block) in declared)
        {
            zones.Add(
                name,
                block.Place,
                block.Number("radius"),
                () => Tree.Map(block.Place, scenario.Types, type => Effect(scenario, name, type)).OrNull());
        }

        var map = zones.ToMap();
        foreach (var block in scenario.Zoned.Where(block => map?[block.Zone!] is null))
        {
            ReportLost(block, declared.Keys, scenario.Problems);
        }

        return map;
    }

    private static void ReportLost(Block block, IReadOnlyCollection<string> declared, Problems problems)
    {
        var zone = block.Zone!;
        if (declared.Contains(zone) || zone == "Background")
        {
            problems.Warn(
                block.Place,
                $"<{block.Element.Name}> is ignored, since {Names.Quote(zone)} has no area of its own.",
                "Remove the block, or give the zone a radius of its own.");
        }
        else
        {
            problems.Error(block.Place, $"There is no zone {Names.Quote(zone)}.", Spelling.Suggest(zone, declared));
        }
    }

    private static MapSetting? Effect(NaadsmScenario scenario, string zone, string type)
    {
        Setting? Movement(string contact) => scenario.For("contact-spread-model", type)
            .LastOrDefault(block => block.Zone == zone && block.IsFrom(type) && block.Covers(contact))
            ?.Chart("movement-control");

        var detection = scenario.For("detection-model", type).LastOrDefault(block => block.Zone == zone);
        return new MapSetting(scenario.Place)
        {
            ["direct-movement"] = Movement("direct"),
            ["indirect-movement"] = Movement("indirect"),
            ["detection-multiplier"] = detection?.Number("zone-prob-multiplier").Unless(1),
            ["surveillance-per-animal-day"] = NaadsmCosts.Surveillance(scenario, zone, type),
        }.OrNull();
    }
}
