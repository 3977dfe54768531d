using Holdfast.Livestock.Input.Importing;
using Holdfast.Livestock.Input.Native;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>Translates the destruction programme.</summary>
internal static class AdsmDestruction
{
    private const string ReasonColumn = "destruction_reason_order";

    public static MapSetting? Translate(AdsmScenario scenario)
    {
        if (!scenario.HasControls || scenario.Database.Rows("destructionglobal") is not [var row, ..])
        {
            return null;
        }

        var criteria = PriorityWords.Criteria(row.Value("destruction_priority_order"), scenario.Database.Problems);

        // The sort is stable, so equal priorities stay in the order of assignment.
        var types = scenario.Controlled
            .OrderBy(entry => entry.Value.Value("destruction_priority").AsNumber() ?? double.MaxValue)
            .Select(entry => entry.Key);
        return new MapSetting(row.Place)
        {
            ["delay"] = row.Value("destruction_program_delay").Unless(0),
            ["capacity"] = row.Chart("destruction_capacity_id"),
            ["priority"] = Tree.Order(row.Place, criteria, Keywords.DestructionCriteria),
            ["reason-order"] = Tree.Order(row.Place, Reasons(row, scenario), Keywords.DestructionReasons),
            ["type-order"] = Tree.Order(row.Place, [.. types], scenario.Types),
        }.OrNull();
    }

    private static List<string> Reasons(AdsmRow row, AdsmScenario scenario)
    {
        // ADSM's own default has this misspelling.
        var text = row.Text(ReasonColumn).Replace("Trace ack", "Trace back", StringComparison.Ordinal);
        var written = new ValueSetting(row.PlaceOf(ReasonColumn), text);
        var listed = PriorityWords.Parse(written, PriorityWords.Reasons, scenario.Database.Problems);
        foreach (var reason in UsedReasons(scenario).Except(listed))
        {
            row.Error(ReasonColumn, $"The reason '{reason}' is used, but has no priority.", "Add it to the order.");
        }

        return listed.ConvertAll(PriorityWords.NativeReason);
    }

    private static IEnumerable<string> UsedReasons(AdsmScenario scenario)
    {
        bool AnyHas(string column) => scenario.Controlled.Any(entry => entry.Value.IsOn(column));

        if (AnyHas("use_destruction"))
        {
            yield return "Basic";
        }

        if (AnyHas("destruction_is_a_ring_trigger") && AnyHas("destruction_is_a_ring_target"))
        {
            yield return "Ring";
        }

        var traces = scenario.HasTracing ? Trace.All : [];
        foreach (var trace in traces.Where(trace => AnyHas(AdsmTracing.Column("destroy", trace))))
        {
            yield return trace.ReasonName;
        }
    }
}
