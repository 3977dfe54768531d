using Holdfast.Livestock.Input.Dates;
using Holdfast.Livestock.Input.Files;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Records;

/// <param name="Until">Null to take the last day in the file.</param>
/// <param name="Place">That of the keys.</param>
internal sealed record HistoryKeys(string Path, int? Until, int Samples, Place Place);

/// <summary>Reads the table of a history: the farms that have been detected or culled, and when.</summary>
internal sealed class CaseList
{
    private const int Id = 0;
    private const int Detected = 1;
    private const int Culled = 2;

    private static readonly RecordColumn[] Columns =
    [
        new(IsRequired: true, "id", "farm", "farm-id", "unit-id", "herd-id", "premises-id"),
        new(IsRequired: true, "detected", "detection", "detection-date", "date-detected", "detection-day", "confirmed"),
        new(IsRequired: false, "culled", "cull", "cull-date", "date-culled", "cull-day", "destroyed", "slaughtered"),
    ];

    private static readonly string[] Blanks = ["", "-", "NA", "N/A", "NaN", "NaT", "NULL", "None"];

    private readonly LivestockScenario scenario;
    private readonly HistoryKeys keys;
    private readonly Problems problems;
    private readonly RecordTable table;
    private readonly DateTexts texts;
    private readonly List<(int Unit, int? Detected, int? Culled, long Line)> rows = [];

    public CaseList(LivestockScenario scenario, HistoryKeys keys, ScenarioDates dates, Problems problems)
    {
        this.scenario = scenario;
        this.keys = keys;
        this.problems = problems;
        table = new RecordTable(keys.Path, Columns, scenario.Population, problems);
        texts = new DateTexts(dates, table.Faults);
    }

    /// <returns>Null after an error.</returns>
    public KnownHistory? Read()
    {
        if (!table.Read(Add))
        {
            return null;
        }

        var days = texts.ListDays();
        var cases = rows.ConvertAll(row => Check(row.Unit, DayAt(row.Detected), DayAt(row.Culled), row.Line));
        table.Faults.ReportRepeats();
        if (!table.Has(Culled) && table.Unused.Count > 0)
        {
            var cause = $"No column is called 'culled', and {Names.Quote(table.Unused[0])} is not read.";
            problems.Warn(new Place(keys.Path), cause, "If a column gives the culls, call it so.");
        }

        return table.Faults.HasErrors ? null : Finish(MergeRepeats(cases));

        int? DayAt(int? place) => place is { } text ? days[text] : null;
    }

    private static int Earliest(IEnumerable<int> days) => days.Where(day => day > 0).DefaultIfEmpty().Min();

    private void Add(TableRow row)
    {
        int? Note(int column) =>
            table.CellOf(row, column) is var text && Blanks.Contains(text) ? null : texts.Add(text, row.Line);

        if (rows.Count == Limits.MostCases)
        {
            var cause = $"The history has more than the limit of {Limits.MostCases:N0} rows.";
            throw new LimitException(table.PlaceOf(row.Line), cause, "Forecast a smaller region.");
        }

        if (table.FindUnit(row, Id) is { } unit)
        {
            rows.Add((unit, Note(Detected), Note(Culled), row.Line));
        }
    }

    private KnownCase Check(int unit, int? detected, int? culled, long line)
    {
        var farm = scenario.Population.Units[unit];
        var name = $"The farm {Names.Quote(farm.Id)}";
        var type = scenario.Parameters.Types[farm.Type];
        if (detected < 1 || culled < 1)
        {
            Refuse("a day before the first", $"{name} has a date before day 1.", "Make start-date earlier.");
        }
        else if (culled < detected)
        {
            Refuse(
                "a cull before its detection",
                $"{name} is culled on day {culled}, before its detection on day {detected}.",
                "Correct the dates. If it was confirmed only after the cull, give the day of the cull for both.");
        }
        else if (farm.State == UnitState.Destroyed)
        {
            Refuse("a destroyed farm", $"{name} is destroyed before day 1.", "Give it the status S in the population.");
        }
        else if (detected is not null && type.Disease is null)
        {
            Refuse("a type with no disease", $"{name} is detected, but '{type.Name}' has no disease.", "Describe it.");
        }

        return new KnownCase(unit, detected ?? 0, culled ?? 0, table.PlaceOf(line));

        void Refuse(string kind, string cause, string cure) => table.Faults.Error(kind, line, field: null, cause, cure);
    }

    private List<KnownCase> MergeRepeats(List<KnownCase> cases)
    {
        var byUnit = cases.GroupBy(each => each.Unit).OrderBy(same => same.Key).Select(same => same.ToList()).ToList();
        foreach (var same in byUnit.Where(same => same.Count > 1))
        {
            var id = Names.Quote(scenario.Population.Units[same[0].Unit].Id);
            var cause = $"The farm {id} is also at {same[0].Place.Spot}, so its earliest dates are used.";
            problems.Warn(same[1].Place, cause, "Give each farm one row.");
        }

        return byUnit.ConvertAll(same => same[0] with
        {
            Detected = Earliest(same.Select(each => each.Detected)),
            Culled = Earliest(same.Select(each => each.Culled)),
        });
    }

    private KnownHistory? Finish(List<KnownCase> cases)
    {
        var until = keys.Until ?? cases.Select(each => Math.Max(each.Detected, each.Culled)).Append(0).Max();
        var lastAllowed = Math.Min(Limits.MostKnownDays, scenario.Parameters.Days - 1);
        if (until < 1 || until > lastAllowed)
        {
            problems.Error(
                keys.Place,
                until < 1 ? "The history lists no day." : $"The history ends on day {until:N0}.",
                $"Give an until before the last of the scenario's days, and at most {Limits.MostKnownDays:N0}.");
            return null;
        }

        if (cases.Find(each => Math.Max(each.Detected, each.Culled) > until) is { } later)
        {
            var cause = $"Dates after day {until}, such as this, are left out.";
            problems.Warn(later.Place, cause, "To use them, raise until.");
        }

        int Known(int day) => day <= until ? day : 0;
        var known = cases.Select(each => each with { Detected = Known(each.Detected), Culled = Known(each.Culled) });
        return new KnownHistory(until, [.. known.Where(each => each.Detected + each.Culled > 0)])
        {
            Samples = keys.Samples,
            Place = new Place(keys.Path),
        };
    }
}
