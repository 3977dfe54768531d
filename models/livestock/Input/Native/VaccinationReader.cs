using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Native;

/// <summary>Reads the vaccination programme.</summary>
internal static class VaccinationReader
{
    public static VaccinationProgramme Read(MapReader map, List<ProductionType> types, NameList names) => new()
    {
        Capacity = map["capacity"].Chart(Limits.MostUnitsPerDay, 0),
        RestartCapacity = map["restart-capacity"].OptionalChart(Limits.MostUnitsPerDay),
        RetrospectiveDays = map["retrospective-days"].Days(0),
        Doses = map["doses"] is { IsGiven: true } doses ? doses.LongInteger(null, 0) : long.MaxValue,
        DestroyAfterDays = map["destroy-after"] is { IsGiven: true } delay ? delay.Days() : null,
        Rings = Rules(map["rings"], (ring, _) => Ring(ring, types, names)),
        Triggers = Rules(map["start-when"], (trigger, number) => Trigger(trigger, number, names)),
        Stops = Rules(map["stop-when"], (stop, _) => Stop(stop, names)),
        Criteria = map["priority"].Choices(Keywords.VaccinationCriteria).ConvertAll(at => (VaccinationCriterion)at),
        TypeOrder = names.Listed(map["type-order"]),
        AlwaysTakeTurns = map["always-take-turns"].Flag(),
    };

    private static List<T> Rules<T>(SettingReader list, Func<MapReader, int, T> read)
    {
        var items = list.Items();
        if (items.Count > Limits.MostRules)
        {
            list.Error($"{list.Name} has {items.Count} entries.", $"Use at most {Limits.MostRules}.");
            return [];
        }

        return [.. items.Select((item, index) => item.Map(map => read(map, index + 1)))];
    }

    private static RingRule Ring(MapReader map, List<ProductionType> types, NameList names)
    {
        var inner = map["inner-radius"];
        var outerKm = map["radius"].NumberOrNaN(0, Limits.LongestKm);
        var ring = new RingRule(
            names.Selected(map["around"]),
            names.Selected(map["vaccinate"]),
            outerKm,
            inner.IsGiven ? inner.Km() : null);
        if (ring.InnerKm > ring.OuterKm)
        {
            inner.Error($"{inner.Name} is greater than the ring's radius.", "Make it smaller, or exchange the two.");
        }

        foreach (var target in ring.Targets.Select(type => types[type]).Where(type => type.Vaccine is null))
        {
            map["vaccinate"].Warn(
                $"'{target.Name}' is vaccinated in a ring, but has no vaccine, so the doses do nothing.",
                "Give the production type a vaccine, or take it out of the ring.");
        }

        return ring;
    }

    private static VaccinationTrigger Trigger(MapReader map, int number, NameList names)
    {
        var kind = (TriggerKind)map["rule"].Choice(Keywords.Triggers);
        var trigger = new VaccinationTrigger(kind, map["id"].Integer(number, 0))
        {
            IsRestartOnly = map["restart-only"].Flag(),
            Types = kind == TriggerKind.SpreadBetweenGroups ? [] : names.Selected(map["types"]),
        };
        switch (kind)
        {
            case TriggerKind.Detections:
                return trigger with { Count = Count(map["units"]) };
            case TriggerKind.DetectionRate:
                return trigger with { Count = Count(map["units"]), Days = map["days"].Days(min: 1) };
            case TriggerKind.DisseminationRate:
                return trigger with { Ratio = map["ratio"].Number(null, 0), Days = map["days"].Days(min: 1) };
            case TriggerKind.DaysSinceFirstDetection:
                return trigger with { Days = map["days"].Days(min: 1) };
            case TriggerKind.DestructionWait:
                return trigger with { Days = map["days"].Days() };
            case TriggerKind.SpreadBetweenGroups:
                return trigger with { Count = Count(map["count"]), Groups = Groups(map["groups"], names) };
            default:
                // With the rule unknown, nothing can be said about its other keys.
                map.Keys.ToList().ForEach(key => _ = map[key]);
                return trigger;
        }
    }

    private static List<IReadOnlyList<int>> Groups(SettingReader setting, NameList names)
    {
        if (!setting.IsGiven)
        {
            setting.Error($"{setting.Name} is missing.", "List the groups, such as [[Beef, Dairy], [Swine]].");
        }

        return [.. setting.Items().Select(names.Selected)];
    }

    private static VaccinationStop Stop(MapReader map, NameList names) =>
        new(names.Selected(map["types"]), map["max-units"].Integer(null, 0), map["days"].Days(min: 1));

    private static int Count(SettingReader setting) => setting.Integer(null, 1);
}
