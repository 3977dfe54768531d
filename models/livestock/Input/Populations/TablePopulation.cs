using Holdfast.Livestock.Input.Files;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>Reads a population from the rows of a table: perhaps a title, then a header, then a unit a row.</summary>
/// <param name="sheet">Its name in a workbook, or null for a text file.</param>
internal sealed class TablePopulation(string path, string? sheet, PopulationColumns columns)
{
    private const int MostRowsAboveHeader = 50;
    private const int FieldsInHeader = 2;

    /// <summary>Room for a title, a header and some empty lines.</summary>
    private const int SpareLines = 1_000;

    private Place HeaderPlace => PlaceOf(columns.Header.Line, field: null);

    public static PopulationFile? ReadText(SourceFile file, Problems problems)
    {
        if (CsvFile.HasMoreLinesThan(file, Limits.MostUnits + SpareLines))
        {
            throw PopulationBuilder.TooManyUnits(file.Place);
        }

        return Read(file, [(null, CsvFile.Rows(file, PopulationColumns.CountFields, problems))], problems);
    }

    public static PopulationFile? ReadWorkbook(SourceFile file, Problems problems) => Workbook.Read(
        file,
        problems,
        book => Read(file, book.Sheets().Select(each => ((string?)each.Name, each.Rows)), problems));

    private static PopulationFile? Read(
        SourceFile file,
        IEnumerable<(string? Sheet, IEnumerable<TableRow> Rows)> tables,
        Problems problems)
    {
        PopulationFile? population = null;
        TablePopulation? chosen = null;
        TablePopulation? incomplete = null;
        foreach (var (name, all) in tables)
        {
            using var rows = all.Where(row => Array.Exists(row.Cells, cell => cell.Length > 0)).GetEnumerator();
            if (FindHeader(rows) is not { } header)
            {
                continue;
            }

            var table = new TablePopulation(file.Path, name, header);
            if (!header.IsComplete)
            {
                incomplete ??= table;
            }
            else if (chosen is null)
            {
                chosen = table;
                population = table.Check(problems) ? table.ReadRows(rows, problems) : null;
            }
            else
            {
                problems.Error(
                    table.HeaderPlace,
                    $"This sheet holds a population, and so does the one at {chosen.HeaderPlace.Spot}.",
                    "Hide or remove all of them but one.");
            }
        }

        if (chosen is null && incomplete?.Check(problems) is null)
        {
            problems.Error(
                file.Place,
                "This is not a population: no header names its columns.",
                "Start the file with a line such as: id,production-type,size,latitude,longitude,status");
        }

        return population;
    }

    /// <summary>The first row that names all that is needed, or else the one that comes nearest.</summary>
    private static PopulationColumns? FindHeader(IEnumerator<TableRow> rows)
    {
        PopulationColumns? best = null;
        for (var skipped = 0; skipped <= MostRowsAboveHeader && rows.MoveNext(); skipped++)
        {
            var candidate = new PopulationColumns(rows.Current);
            if (candidate.IsComplete)
            {
                return candidate;
            }

            best = candidate.FieldCount >= (best?.FieldCount + 1 ?? FieldsInHeader) ? candidate : best;
        }

        return best;
    }

    private bool Check(Problems problems) => columns.Check(HeaderPlace, problems);

    private PopulationFile? ReadRows(IEnumerator<TableRow> rows, Problems problems)
    {
        var faults = new RowProblems(PlaceOf, problems);
        var builder = new PopulationBuilder(faults);
        var header = columns.Header.Cells;
        while (rows.MoveNext())
        {
            var (line, cells) = rows.Current;
            if (cells.Length > header.Length && cells.AsSpan(header.Length).ContainsAnyExcept(""))
            {
                faults.Error(
                    "more cells than the header",
                    line,
                    field: null,
                    $"The row has {cells.Length} cells, but the header has {header.Length}.",
                    "Put quotes around any cell that holds the separator.");
            }
            else if (!cells.AsSpan(1).ContainsAnyExcept(""))
            {
                RefuseUnlessComment(rows.Current, faults);
            }
            else if (!cells.AsSpan().SequenceEqual(header))
            {
                // Files that were joined repeat their header.
                builder.Add(columns.Interpret(rows.Current));
            }
        }

        return builder.Finish(new Place(path));
    }

    private static void RefuseUnlessComment(TableRow row, RowProblems faults)
    {
        if (!row.Cells[0].StartsWith('#'))
        {
            faults.Error(
                "only one cell",
                row.Line,
                field: null,
                $"The row holds only {Names.Quote(row.Cells[0])}.",
                "Part its cells as the header does. If it is a note, remove it or start it with #.");
        }
    }

    private Place PlaceOf(long line, UnitField? field)
    {
        var spot = sheet is null ? $"line {line}" : $"sheet {Names.Quote(sheet)}, row {line}";
        if (field is { } given && columns[given] is { } column)
        {
            spot += sheet is null ? $", column {column + 1}" : $", column {Workbook.Letters(column)}";
        }

        return new Place(path, spot);
    }
}
