using Holdfast.Livestock.Input.Files;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>Reads a population from the rows of a table: perhaps a title, then a header, then a unit a row.</summary>
internal static class TablePopulation
{
    private const int MostRowsAboveHeader = 20;
    private const int FieldsInHeader = 2;

    public static PopulationFile? Read(string path, IEnumerable<TableRow> table, Problems problems)
    {
        using var rows = table.Where(row => Array.Exists(row.Cells, cell => cell.Length > 0)).GetEnumerator();
        if (FindHeader(rows) is not { } columns)
        {
            problems.Error(
                new Place(path),
                "This is not a population: no header names its columns.",
                "Start the file with a line such as: id,production-type,size,latitude,longitude,status");
            return null;
        }

        if (!columns.Check(Place.Line(path, columns.Header.Line), problems))
        {
            return null;
        }

        var builder = new PopulationBuilder(line => Place.Line(path, line), problems);
        var width = columns.Header.Cells.Length;
        while (!builder.IsFull && rows.MoveNext())
        {
            var row = rows.Current;
            if (row.Cells.Length > width && row.Cells.Skip(width).Any(cell => cell.Length > 0))
            {
                problems.Error(
                    Place.Line(path, row.Line),
                    $"The row has {row.Cells.Length} cells, but the header has {width}.",
                    "Put quotes around any cell that holds the separator.");
            }
            else
            {
                builder.Add(columns.Interpret(row));
            }
        }

        return builder.Finish(new Place(path));
    }

    private static PopulationColumns? FindHeader(IEnumerator<TableRow> rows)
    {
        for (var skipped = 0; skipped <= MostRowsAboveHeader && rows.MoveNext(); skipped++)
        {
            var columns = new PopulationColumns(rows.Current);
            if (columns.FieldCount >= FieldsInHeader)
            {
                return columns;
            }
        }

        return null;
    }
}
