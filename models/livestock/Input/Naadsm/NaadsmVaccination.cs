using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Naadsm;

/// <summary>Translates the vaccination programme.</summary>
internal static class NaadsmVaccination
{
    public static MapSetting? Translate(NaadsmScenario scenario)
    {
        var rings = scenario["ring-vaccination-model"].ToList();
        if (rings.Count == 0 && !scenario["vaccine-model"].Any())
        {
            return null;
        }

        var resources = scenario.Resources;
        var place = resources?.Place ?? scenario.Place;
        var types = new PriorityRanking();
        rings.ForEach(ring => types.Add(ring, scenario.Types.Where(ring.IsTo)));
        return new MapSetting(place)
        {
            ["capacity"] = resources?.Chart("vaccination-capacity"),
            ["rings"] = Tree.List(place, Circles(scenario, rings)).OrNull(),
            ["start-when"] = resources is null ? null : Tree.List(place, [Trigger(resources)]),
            ["priority"] = resources is null || rings.Count == 0 ? null : Priority(resources, scenario.Problems),
            ["type-order"] = Tree.Words(place, types.Order()).OrNull(),
        }.OrNull();
    }

    /// <summary>ADSM forgets the pairing: each source has its largest circle, and all share the same targets.</summary>
    private static IEnumerable<MapSetting> Circles(NaadsmScenario scenario, List<Block> rings)
    {
        var targets = scenario.Types.FindAll(type => rings.Exists(ring => ring.IsTo(type)));
        foreach (var target in targets.Where(type => !scenario.For("vaccine-model", type).Any()))
        {
            scenario.Problems.Error(
                rings.First(ring => ring.IsTo(target)).Place,
                $"{Names.Quote(target)} is vaccinated in a ring, but has no <vaccine-model>.",
                "Add one for this production type.");
        }

        ValueSetting? Largest(string source) => rings
            .Where(ring => ring.IsFrom(source))
            .Select(ring => ring.Number("radius"))
            .MaxBy(radius => radius.AsNumber());

        foreach (var sources in scenario.Types.GroupBy(source => Largest(source).AsNumber()))
        {
            if (Largest(sources.First()) is { } radius)
            {
                yield return new MapSetting(radius.Place)
                {
                    ["around"] = Tree.Selection(radius.Place, [.. sources], scenario.Types.Count),
                    ["vaccinate"] = Tree.Selection(radius.Place, targets, scenario.Types.Count),
                    ["radius"] = radius,
                };
            }
        }
    }

    /// <summary>The programme's "delay" is a number of detected units, not of days.</summary>
    private static MapSetting Trigger(Block resources) => new(resources.Place)
    {
        ["rule"] = new ValueSetting(resources.Place, "detections"),
        ["units"] = resources.OptionalNumber("vaccination-program-delay").Unless(0) ?? Tree.Number(resources.Place, 1),
    };

    private static ListSetting Priority(Block resources, Problems problems)
    {
        const string Child = "vaccination-priority-order";
        if (!resources.Has(Child))
        {
            problems.Error(resources.Place, $"There is vaccination, but no <{Child}>.", "Add it to this block.");
        }

        var criteria = PriorityWords.Criteria(resources.Text(Child), problems)
            .Where(word => word != "reason")
            .Select(word => word == "time-waiting" ? "oldest" : word);
        return Tree.Words(resources.Place, [.. criteria, "largest", "outside-in"]);
    }
}
