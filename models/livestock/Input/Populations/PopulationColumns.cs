using Holdfast.Livestock.Input.Files;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>Which column of a table holds which field, going by its header.</summary>
internal sealed class PopulationColumns
{
    /// <summary>The headings of each <see cref="UnitField"/>. They are compared once folded.</summary>
    private static readonly string[][] Headings =
    [
        ["unit-id", "herd-id", "id"],
        ["production-type", "commodity-type"],
        ["size", "unit-size", "herd-size", "initial-size", "population"],
        ["latitude", "lat"],
        ["longitude", "lon", "long"],
        ["status", "initial-state", "initial-state-code"],
        ["days-in-status", "days-in-state", "days-in-initial-state"],
        ["days-left-in-status", "days-left-in-state", "days-left-in-initial-state"],
    ];

    /// <summary>Looser headings, which count only if a table has none of the field's usual ones.</summary>
    private static readonly string[][] Fallbacks =
    [
        ["farm-id", "premises-id"],
        ["prod-type", "farm-type", "herd-type", "unit-type", "type", "species"],
        ["farm-size", "animals", "number-of-animals", "head", "head-count"],
        [],
        ["lng"],
        ["state", "disease-state", "disease-status", "initial-status"],
        [],
        [],
    ];

    private static readonly UnitField[] Required =
        [UnitField.Type, UnitField.Size, UnitField.Latitude, UnitField.Longitude];

    /// <summary>For each field, all the columns that claim it, in the order of its headings.</summary>
    private readonly int[][] columns;

    private readonly string[] unknown;

    public PopulationColumns(TableRow header)
    {
        Header = header;
        var folded = Array.ConvertAll(header.Cells, Fold);

        // In the files of the FLAPS farm simulator, "state" is a state of the USA.
        if (folded.Contains("fips") || folded.Contains("commoditytype"))
        {
            folded = Array.ConvertAll(folded, heading => heading == "state" ? "" : heading);
        }

        // A remark in brackets, as in "Latitude (degrees)", also makes a heading loose.
        var bare = Array.ConvertAll(folded, heading => heading.Split('(', '[')[0]);
        columns =
        [
            .. Headings.Select((usual, field) =>
                Fallbacks[field].Select(loose => Find(folded, [loose]))
                    .Prepend(Find(folded, usual))
                    .Append(Find(bare, [.. usual, .. Fallbacks[field]]))
                    .FirstOrDefault(found => found.Length > 0, [])),
        ];
        unknown = [.. header.Cells.Where((_, at) => folded[at].Length > 0 && !columns.Any(all => all.Contains(at)))];
    }

    public TableRow Header { get; }

    public int FieldCount => columns.Count(found => found.Length > 0);

    public bool IsComplete => Array.TrueForAll(Required, Has);

    /// <summary>The column of a field, counted from 0, or null.</summary>
    public int? this[UnitField field] => columns[(int)field] is [var column, ..] ? column : null;

    public static int CountFields(string[] cells) => new PopulationColumns(new TableRow(0, cells)).FieldCount;

    /// <summary>Reports missing and doubled columns, and says whether the rows can be read.</summary>
    public bool Check(Place place, Problems problems)
    {
        var missing = Required.Where(field => !Has(field)).ToList();
        foreach (var headings in missing.Select(field => Headings[(int)field]))
        {
            problems.Error(
                place,
                $"The header has no column for the {headings[0].Replace('-', ' ')}.",
                $"Call that column one of: {string.Join(", ", headings)}.");
        }

        WarnOfMisspelling(place, problems);

        // A database export has both its row number and the unit's label, so ids are exempt: the label wins.
        var doubled = columns.Where((found, field) => found.Length > 1 && field != (int)UnitField.Id).ToList();
        foreach (var names in doubled.Select(found => Array.ConvertAll(found, column => Header.Cells[column])))
        {
            problems.Error(place, $"The columns '{names[0]}' and '{names[1]}' mean the same.", "Keep only one.");
        }

        return missing.Count == 0 && doubled.Count == 0;
    }

    public UnitRow Interpret(TableRow row) => new(
        row.Line,
        FormulaGuard.Remove(Cell(row, UnitField.Id)),
        FormulaGuard.Remove(Cell(row, UnitField.Type)),
        Cell(row, UnitField.Size),
        Cell(row, UnitField.Latitude),
        Cell(row, UnitField.Longitude),
        Has(UnitField.State) ? Cell(row, UnitField.State) : "S",
        Cell(row, UnitField.DaysIn),
        Cell(row, UnitField.DaysLeft));

    /// <summary>R writes a dot for each space or hyphen in a heading.</summary>
    private static string Fold(string heading) => Names.Fold(heading.Replace('.', ' ').Trim('#', '\uFEFF'));

    private static int[] Find(string[] folded, string[] headings) =>
    [
        .. headings.Select(Names.Fold)
            .SelectMany(heading => Enumerable.Range(0, folded.Length).Where(column => folded[column] == heading)),
    ];

    /// <summary>A misspelt heading of an optional column would lose its values without a word.</summary>
    private void WarnOfMisspelling(Place place, Problems problems)
    {
        UnitField[] optional = [UnitField.State, UnitField.DaysIn, UnitField.DaysLeft];
        var absent = optional.Where(field => !Has(field)).SelectMany(field => Headings[(int)field]).ToList();
        foreach (var heading in unknown)
        {
            if (Spelling.Nearest(heading, absent) is { } meant)
            {
                problems.Warn(place, $"The column {Names.Quote(heading)} is ignored.", $"Did you mean '{meant}'?");
            }
        }
    }

    private bool Has(UnitField field) => columns[(int)field].Length > 0;

    private string Cell(TableRow row, UnitField field) =>
        columns[(int)field] is [var column, ..] && column < row.Cells.Length ? row.Cells[column] : "";
}
