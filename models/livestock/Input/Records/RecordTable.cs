using Holdfast.Livestock.Input.Files;
using Holdfast.Livestock.Input.Populations;
using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Input.Records;

/// <summary>
/// A CSV or xlsx table of records about farms: perhaps a title, then a header, and then a record a row.
/// </summary>
internal sealed class RecordTable
{
    private const int MostRowsAbove = 50;

    private readonly string path;
    private readonly RecordColumn[] columns;
    private readonly Population population;
    private readonly Dictionary<string, int> unitOfId;
    private string? sheet;
    private int[] places = [];

    public RecordTable(string path, RecordColumn[] columns, Population population, Problems problems)
    {
        this.path = path;
        this.columns = columns;
        this.population = population;
        unitOfId = population.Units.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        Faults = new RowProblems((line, _) => PlaceOf(line), problems);
    }

    public RowProblems Faults { get; }

    /// <summary>The headings of the columns that are not read.</summary>
    public List<string> Unused { get; private set; } = [];

    public bool Has(int column) => places[column] >= 0;

    public string CellOf(TableRow row, int column) =>
        (uint)places[column] < (uint)row.Cells.Length ? row.Cells[places[column]] : "";

    public Place PlaceOf(long line) =>
        new(path, sheet is null ? $"line {line}" : $"sheet {Names.Quote(sheet)}, row {line}");

    /// <returns>False, after an error, if the file is no such table.</returns>
    public bool Read(Action<TableRow> add) => SourceFile.Read(path, Faults.Problems, file => file.Kind switch
    {
        FileKind.Text => TryRead(CsvFile.Rows(file, CountHeadings, Faults.Problems), add) ? this : RefuseHeadless(),
        FileKind.Zip => Workbook.Read(file, Faults.Problems, book => ReadSheets(book, add)),
        _ => RefuseHeadless(),
    }) is not null;

    /// <returns>Null after an error.</returns>
    public int? FindUnit(TableRow row, int column)
    {
        var id = FormulaGuard.Remove(CellOf(row, column));
        if (unitOfId.TryGetValue(id, out var unit))
        {
            return unit;
        }

        Faults.Error(
            "an unknown farm",
            row.Line,
            field: null,
            id.Length == 0 ? $"'{columns[column].Headings[0]}' is empty." : $"There is no farm {Names.Quote(id)}.",
            $"Give an id from the population, such as {Names.Quote(population.Units[0].Id)}, with any leading zeros.");
        return null;
    }

    private int CountHeadings(string[] cells) => columns.Count(column => column.FindIn(cells).Count > 0);

    private bool IsHeader(TableRow row) => columns.All(each => !each.IsRequired || each.FindIn(row.Cells).Count > 0);

    private RecordTable? ReadSheets(Workbook book, Action<TableRow> add)
    {
        var isAny = false;
        foreach (var (name, rows) in book.Sheets())
        {
            var before = sheet;
            sheet = name;
            var isRead = TryRead(rows, isAny ? RefuseSecondSheet : add);
            sheet = isRead && !isAny ? name : before;
            isAny |= isRead;
        }

        return isAny ? this : RefuseHeadless();
    }

    private void RefuseSecondSheet(TableRow row) => throw new LimitException(
        PlaceOf(row.Line),
        "This is a second sheet of such records.",
        "Put them all on one sheet, or hide the sheets that are not wanted.");

    private bool TryRead(IEnumerable<TableRow> all, Action<TableRow> add)
    {
        using var rows = all.Where(row => !row.IsEmpty).GetEnumerator();
        for (var skipped = 0; skipped <= MostRowsAbove && rows.MoveNext(); skipped++)
        {
            if (IsHeader(rows.Current))
            {
                ReadBelow(rows.Current, rows, add);
                return true;
            }
        }

        return false;
    }

    private void ReadBelow(TableRow header, IEnumerator<TableRow> rows, Action<TableRow> add)
    {
        places = Array.ConvertAll(columns, column => Choose(column, header));
        Unused = [.. header.Cells.Where((cell, place) => cell.Length > 0 && !places.Contains(place))];
        var width = header.Cells.Length;
        while (rows.MoveNext())
        {
            var (line, cells) = rows.Current;
            var isComment = cells[0].StartsWith('#') && !unitOfId.ContainsKey(cells[0]);
            if (cells.Length > width && cells.AsSpan(width).ContainsAnyExcept("") && !isComment)
            {
                var cause = $"The row has {cells.Length} cells, but the header has {width}.";
                Faults.Error("too many cells", line, null, cause, "Put quotes around a cell that holds the separator.");
            }
            else if (!isComment && !cells.AsSpan().SequenceEqual(header.Cells))
            {
                add(rows.Current);
            }
        }
    }

    private int Choose(RecordColumn column, TableRow header)
    {
        var found = column.FindIn(header.Cells);
        if (found is [var first, var second, ..])
        {
            Faults.Problems.Warn(
                PlaceOf(header.Line),
                $"The column {Names.Quote(header.Cells[first])} is read, and not {Names.Quote(header.Cells[second])}.",
                "If the other is meant, rename or remove the first.");
        }

        return found.FirstOrDefault(-1);
    }

    private RecordTable? RefuseHeadless()
    {
        var usual = string.Join(',', columns.Select(column => column.Headings[0]));
        Faults.Problems.Error(
            new Place(path),
            "No header names this table's columns.",
            $"Give a CSV or xlsx file that starts with a line such as: {usual}.");
        return null;
    }
}
