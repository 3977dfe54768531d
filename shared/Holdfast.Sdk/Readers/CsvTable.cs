namespace Holdfast.Sdk.Readers;

/// <summary>
/// A CSV file that a scenario names: a line of headings, and then rows. It may be saved by any spreadsheet, with
/// commas, semicolons or tabs.
/// </summary>
public sealed class CsvTable
{
    internal const int MostRows = 10_000_000;

    private readonly Sheet? sheet;
    private readonly Problems problems;
    private readonly HashSet<string> missing = [];

    internal CsvTable(Sheet? sheet, Problems problems)
    {
        this.sheet = sheet;
        this.problems = problems;
    }

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Headings => sheet?.Headings ?? [];

    /// <summary>The number of rows. It is 0 if the file was refused, and the run then does not start.</summary>
    public int Count => sheet?.Count ?? 0;

    /// <summary>
    /// A reader for one cell, such as <c>table[row, "beds"].Integer(min: 1)</c>. A bad value is reported with its line,
    /// and an empty cell counts as absent. A column that the file lacks is an error.
    /// </summary>
    /// <param name="row">Counted from 0.</param>
    /// <param name="column">Its heading, in any case.</param>
    public SettingReader this[int row, string column]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Count, nameof(row));
            var place = sheet!.PlaceOf(row);
            var index = IndexOf(column);
            if (index >= 0)
            {
                var cell = sheet[row][index];
                return new SettingReader(cell == "" ? null : new ValueSetting(place, cell), column, place, problems);
            }

            if (missing.Add(column))
            {
                var cure = Spelling.Suggest(column, Headings);
                problems.Error(sheet.HeadingsPlace, $"There is no column '{column}'.", cure);
            }

            // One message is enough, and every row would repeat it.
            return new SettingReader(null, column, place, new Problems());
        }
    }

    /// <summary>Whether the file has a column, whatever the case of its heading.</summary>
    public bool Has(string column) => IndexOf(column) >= 0;

    private int IndexOf(string column)
    {
        var headings = sheet?.Headings ?? [];
        return Array.IndexOf(headings, column) is >= 0 and var exact
            ? exact
            : Array.FindIndex(headings, heading => heading.Equals(column, StringComparison.OrdinalIgnoreCase));
    }
}
