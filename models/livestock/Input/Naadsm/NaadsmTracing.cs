using Holdfast.Livestock.Input.Importing;

namespace Holdfast.Livestock.Input.Naadsm;

/// <summary>Translates the blocks about traces and exams for one production type.</summary>
internal sealed class NaadsmTracing(NaadsmScenario scenario, string type)
{
    /// <summary>Despite its name it traces forward, for all types, and it overrides the newer blocks.</summary>
    private const string OldForm = "trace-back-destruction-model";

    /// <summary>ADSM has one window for all traces: the longest of any type.</summary>
    public static Setting? Period(NaadsmScenario scenario) => scenario.Types
        .Select(type => new NaadsmTracing(scenario, type))
        .SelectMany(tracing => new[] { tracing.PeriodOf("direct"), tracing.PeriodOf("indirect") })
        .MaxBy(period => period.AsNumber() ?? -1);

    /// <summary>The blocks that destroy the units that a trace identifies.</summary>
    public static IEnumerable<Block> Destroyers(NaadsmScenario scenario, Trace trace) =>
    [
        .. scenario["trace-destruction-model"].Where(block => block.Covers(trace)),
        .. scenario[OldForm].Where(
            block => trace.IsForward && block.Covers(trace.Contact) && !block.IsOn("quarantine-only")),
    ];

    public MapSetting? Rules()
    {
        var starts = Trace.All.Where(Starts).Select(trace => trace.Keyword);
        return new MapSetting(scenario.Place)
        {
            ["starts"] = Tree.Words(scenario.Place, starts).OrNull(),
            ["direct-success"] = Success("direct"),
            ["indirect-success"] = Success("indirect"),
            ["delay"] = scenario.For("contact-recorder-model", type).LastOrDefault()?.Delay("trace-delay"),
        }.OrNull();
    }

    public MapSetting? Responses() => Tree.ByTrace(scenario.Place, Response);

    private bool Starts(Trace trace) =>
        PeriodOf(trace.Contact) is not null
        && (scenario.For("trace-model", type).Any(block => block.Covers(trace))
            || (trace.IsForward && scenario[OldForm].Any(block => block.Covers(trace.Contact))));

    private ValueSetting? PeriodOf(string contact)
    {
        var period = Governing("trace-model", contact)?.Whole("trace-period");
        return period.AsNumber() >= 0 ? period : null;
    }

    private Setting? Success(string contact) =>
        Governing("contact-recorder-model", contact)?.Number("trace-success").Unless(0);

    private Block? Governing(string newerForm, string contact) =>
        scenario.For(newerForm, type).Concat(scenario[OldForm]).LastOrDefault(block => block.Covers(contact));

    private MapSetting? Response(Trace trace)
    {
        var foci = scenario.For("trace-zone-focus-model", type)
            .Concat(scenario.For("trace-back-zone-focus-model", type));
        var exam = scenario.For("trace-exam-model", type).LastOrDefault(block => block.Covers(trace));
        return new MapSetting(exam?.Place ?? scenario.Place)
        {
            ["destroy"] = Tree.Flag(scenario.Place, Destroyers(scenario, trace).Any(block => block.Selects(type))),
            ["zone-focus"] = Tree.Flag(scenario.Place, foci.Any(block => block.Covers(trace.Contact))),
            ["exam-multiplier"] = exam?.Number("detection-multiplier"),
            ["test-if-no-signs"] = exam is null ? null : Testing(exam),
        }.OrNull();
    }

    private ValueSetting? Testing(Block exam)
    {
        var flag = exam.Flag("test-if-no-signs");
        if (flag is null || scenario.For("test-model", type).Any())
        {
            return flag;
        }

        scenario.Problems.Warn(
            flag.Place,
            $"{Names.Quote(type)} has no <test-model>, so it is not tested.",
            "Add one for this production type.");
        return null;
    }
}
