using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>Translates the vaccination programme: its rings, and the rules that start and stop it.</summary>
internal sealed class AdsmVaccination(AdsmScenario scenario)
{
    private static readonly TriggerTable[] TriggerTables =
    [
        new("diseasedetection", "detections", [("units", "number_of_units")]),
        new("rateofnewdetections", "detection-rate", [("units", "number_of_units"), ("days", "days")]),
        new("disseminationrate", "dissemination-rate", [("ratio", "ratio"), ("days", "days")]),
        new("timefromfirstdetection", "days-since-first-detection", [("days", "days")]),
        new("destructionwaittime", "destruction-wait", [("days", "days")]),
        new("spreadbetweengroups", "spread-between-groups", [("count", "number_of_groups")]),
    ];

    public static MapSetting? Translate(AdsmScenario scenario) =>
        scenario.Controlled.Any(entry => entry.Value.Value("vaccine_immune_period_id") is not null)
            ? new AdsmVaccination(scenario).Programme().OrNull()
            : null;

    private MapSetting Programme()
    {
        var database = scenario.Database;
        var plan = scenario.Plan;
        var place = plan?.Place ?? database.Place;
        var triggers = TriggerTables
            .SelectMany(table => database.Rows(table.Name), (table, row) => (Table: table, Row: row))
            .Select((trigger, index) => Trigger(trigger.Table, trigger.Row, index + 1));
        var priority = new AdsmVaccinationPriority(plan, scenario.Types);
        return new MapSetting(place)
        {
            ["capacity"] = plan?.Chart("vaccination_capacity_id"),
            ["restart-capacity"] = plan?.Chart("restart_vaccination_capacity_id"),
            ["retrospective-days"] = plan?.Value("vaccinate_retrospective_days").Unless(0),
            ["rings"] = Tree.List(place, database.Rows("vaccinationringrule").Select(Ring)).OrNull(),
            ["start-when"] = Tree.List(place, triggers).OrNull(),
            ["stop-when"] = Tree.List(place, database.Rows("stopvaccination").Select(Stop)).OrNull(),
            ["priority"] = Tree.Words(place, priority.Criteria).OrNull(),
            ["type-order"] = Tree.Words(place, priority.TypeOrder).OrNull(),
        };
    }

    private MapSetting Ring(AdsmRow row) => new(row.Place)
    {
        ["around"] = Selection(row, "vaccinationringrule", "trigger_group"),
        ["vaccinate"] = Selection(row, "vaccinationringrule", "target_group"),
        ["radius"] = row.Required("outer_radius"),
        ["inner-radius"] = row.Value("inner_radius"),
    };

    private MapSetting Trigger(TriggerTable table, AdsmRow row, int number)
    {
        var trigger = new MapSetting(row.Place) { ["rule"] = new ValueSetting(row.Place, table.Rule) };
        foreach (var (key, column) in table.Values)
        {
            trigger[key] = row.Required(column);
        }

        if (table.Name == "spreadbetweengroups")
        {
            var groups = row.Referrers("spreadbetweengroups_relevant_groups", "spreadbetweengroups_id")
                .Select(link => link.Follow("productiongroup_id", "productiongroup"))
                .OfType<AdsmRow>()
                .Select(group => Tree.Words(group.Place, Members(group, "productiongroup", "group")));
            trigger["groups"] = Tree.List(row.Place, groups);
        }
        else
        {
            trigger["types"] = Selection(row, table.Name, "trigger_group");
        }

        trigger["restart-only"] = row.Flag("restart_only");
        trigger["id"] = row.Value("id").Unless(number);
        return trigger;
    }

    private MapSetting Stop(AdsmRow row) => new(row.Place)
    {
        ["max-units"] = row.Required("number_of_units"),
        ["days"] = row.Required("days"),
        ["types"] = Selection(row, "stopvaccination", "trigger_group"),
    };

    private Setting? Selection(AdsmRow row, string table, string link) =>
        Tree.Selection(row.Place, Members(row, table, link), scenario.Types.Count);

    private List<string> Members(AdsmRow row, string table, string link)
    {
        var linked = row.Referrers($"{table}_{link}", $"{table}_id")
            .Select(member => member.TypeName("productiontype_id"));
        return [.. scenario.Types.Intersect(linked.OfType<string>())];
    }

    private sealed record TriggerTable(string Name, string Rule, (string Key, string Column)[] Values);
}
