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

    private static readonly UnitField[] Required =
        [UnitField.Type, UnitField.Size, UnitField.Latitude, UnitField.Longitude];

    /// <summary>For each field, all the columns that claim it, in the order of its headings.</summary>
    private readonly int[][] columns;

    public PopulationColumns(TableRow header)
    {
        Header = header;
        var folded = Array.ConvertAll(header.Cells, Names.Fold);
        columns = Array.ConvertAll(Headings, headings => Find(folded, headings));

        // In the files of the FLAPS farm simulator, "state" is a state of the USA.
        var isFlaps = folded.Contains("fips") || folded.Contains("commoditytype");
        if (!isFlaps && !Has(UnitField.State))
        {
            columns[(int)UnitField.State] = Find(folded, ["state"]);
        }
    }

    public TableRow Header { get; }

    public int FieldCount => columns.Count(found => found.Length > 0);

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

    private static int[] Find(string[] folded, string[] headings) =>
    [
        .. headings.Select(Names.Fold)
            .SelectMany(heading => Enumerable.Range(0, folded.Length).Where(column => folded[column] == heading)),
    ];

    private bool Has(UnitField field) => columns[(int)field].Length > 0;

    private string Cell(TableRow row, UnitField field) =>
        columns[(int)field] is [var column, ..] && column < row.Cells.Length ? row.Cells[column] : "";
}
