using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Adsm;

/// <summary>Translates the traces, exams and tests of a control protocol.</summary>
internal static class AdsmTracing
{
    /// <summary>ADSM has one window for all traces: the longest in any protocol, even one that no type uses.</summary>
    public static Setting? Period(AdsmScenario scenario) => !scenario.HasTracing
        ? null
        : scenario.Database.Rows("controlprotocol")
            .SelectMany(protocol => new[] { PeriodOf(protocol, "direct"), PeriodOf(protocol, "indirect") })
            .MaxBy(period => period is null ? -1 : period.AsNumber() ?? double.MaxValue);

    public static string Column(string verb, Trace trace) => $"{verb}_{trace.Contact}_{trace.Direction}_traces";

    public static void AddTo(MapSetting type, AdsmRow protocol, bool hasTesting)
    {
        var starts = Trace.All.Where(trace =>
            protocol.IsOn($"trace_{trace.Contact}_{trace.Direction}") && PeriodOf(protocol, trace.Contact) is not null);
        type["tracing"] = new MapSetting(protocol.Place)
        {
            ["starts"] = Tree.Words(protocol.Place, starts.Select(trace => trace.Keyword)).OrNull(),
            ["direct-success"] = protocol.Value("direct_trace_success_rate").Unless(0),
            ["indirect-success"] = protocol.Value("indirect_trace_success").Unless(0),
            ["delay"] = protocol.Distribution("trace_result_delay_id").Unless(0),
        }.OrNull();

        var test = hasTesting ? Test(protocol) : null;
        type["when-traced"] = Tree.ByTrace(protocol.Place, trace => Response(protocol, trace, test is not null));
        type["test"] = test;
    }

    private static ValueSetting? PeriodOf(AdsmRow protocol, string contact) =>
        protocol.Value($"{contact}_trace_period") is var period && period.AsNumber() < 0 ? null : period;

    private static MapSetting? Test(AdsmRow protocol)
    {
        var isUsed = Array.Exists(
            Trace.All,
            trace => protocol.IsOn(Column("examine", trace)) && protocol.IsOn(Column("test", trace)));
        return !isUsed ? null : new MapSetting(protocol.Place)
        {
            ["sensitivity"] = protocol.Required("test_sensitivity"),
            ["specificity"] = protocol.Required("test_specificity"),
            ["delay"] = protocol.Distribution("test_delay_id").Unless(0),
        };
    }

    private static MapSetting? Response(AdsmRow protocol, Trace trace, bool hasTest)
    {
        var response = new MapSetting(protocol.Place)
        {
            ["destroy"] = protocol.Flag(Column("destroy", trace)),
            ["zone-focus"] = protocol.Flag($"{trace.Contact}_trace_is_a_zone_trigger"),
        };
        if (protocol.IsOn(Column("examine", trace)))
        {
            // One of the four columns is spelt differently.
            var verb = trace.Keyword == "indirect-back" ? "examine" : "exam";
            var multiplier = protocol.Value($"{verb}_{trace.Contact}_{trace.Direction}_success_multiplier");
            response["exam-multiplier"] = multiplier ?? Tree.Number(protocol.Place, 1);
            response["test-if-no-signs"] = hasTest ? protocol.Flag(Column("test", trace)) : null;
        }

        return response.OrNull();
    }
}
