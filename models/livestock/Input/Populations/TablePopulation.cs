using Holdfast.Livestock.Input.Files;
using Holdfast.Livestock.Input.Populations.Columns;

namespace Holdfast.Livestock.Input.Populations;

/// <summary>Reads a population from the rows of a table: perhaps a title, then a header, then a unit a row.</summary>
/// <param name="sheet">Its name in a workbook, or null for a text file.</param>
internal sealed class TablePopulation(string path, string? sheet, TableHeader header)
{
    /// <summary>So many rows show what a column holds, where its heading leaves a doubt.</summary>
    private const int RowsSampled = 200;

    /// <summary>Room for a title, a header and some empty lines.</summary>
    private const int SpareLines = 1_000;

    private PopulationColumns? columns;
    private AttributeColumns? attributes;

    public TableHeader Header => header;

    public string? Sheet => sheet;

    public Place HeaderPlace => PlaceOf(header.Row.Line, field: null);

    public static PopulationFile? ReadText(SourceFile file, NamedColumns named, Problems problems)
    {
        if (CsvFile.HasMoreLinesThan(file, Limits.MostUnits + SpareLines))
        {
            throw PopulationBuilder.TooManyUnits(file.Place);
        }

        var all = CsvFile.Rows(file, cells => new TableHeader(new TableRow(0, cells), named).FieldCount, problems);
        using var rows = all.Where(row => !row.IsEmpty).GetEnumerator();
        return TableHeader.Find(rows, named) is { } header
            ? new TablePopulation(file.Path, sheet: null, header).Read(rows, problems)
            : RefuseHeadless(file, problems);
    }

    public static PopulationFile? RefuseHeadless(SourceFile file, Problems problems)
    {
        problems.Error(
            file.Place,
            "This is not a population: no header names its columns.",
            "Start the file with a line such as: id,production-type,size,latitude,longitude,status. "
                + $"Or name each column: {NamedColumns.HowToName(UnitField.Size)}.");
        return null;
    }

    /// <param name="rows">Those below the header that are not empty.</param>
    public PopulationFile? Read(IEnumerator<TableRow> rows, Problems problems)
    {
        List<TableRow> first = [];
        while (first.Count < RowsSampled && rows.MoveNext())
        {
            first.Add(rows.Current);
        }

        var sample = first.FindAll(row => row.FilledCells >= UnitFields.Required.Length && !RepeatsHeader(row));
        columns = new ColumnChooser(header, sample, HeaderPlace, problems).Choose();
        if (columns is null)
        {
            return null;
        }

        var faults = new RowProblems(PlaceOf, problems);
        var builder = new PopulationBuilder(faults, columns.Factors);
        attributes = new AttributeColumns([.. columns.Unused], HeaderPlace, problems);
        first.ForEach(row => Add(row, columns, builder, faults));
        while (rows.MoveNext())
        {
            Add(rows.Current, columns, builder, faults);
        }

        var unused = columns.Unused.Select(heading => heading.Quoted);
        var sources = new FieldSources([.. UnitFields.All.Select(columns.Describe)], [.. unused]) { Sheet = sheet };
        return builder.Finish(new Place(path), sources) is { } file
            ? file with { Attributes = attributes.ToAttributes() }
            : null;
    }

    private void Add(TableRow row, PopulationColumns chosen, PopulationBuilder builder, RowProblems faults)
    {
        var (line, cells) = row;
        var width = header.Headings.Length;
        if (cells.Length > width && cells.AsSpan(width).ContainsAnyExcept(""))
        {
            faults.Error(
                "more cells than the header",
                line,
                field: null,
                $"The row has {cells.Length} cells, but the header has {width}.",
                "Put quotes around any cell that holds the separator.");
            return;
        }

        if (!cells.AsSpan(1).ContainsAnyExcept(""))
        {
            RefuseUnlessComment(row, faults);
            return;
        }

        var unit = chosen.Interpret(row);
        if (TotalsRow.Is(unit, cells, builder.Animals))
        {
            faults.Error("totals", line, field: null, "This is a row of totals, not a farm.", "Remove it.");
        }
        else if (!RepeatsHeader(row))
        {
            builder.Add(header.Named.System is { } system ? Locate(unit, system, faults) : unit);
            attributes!.Add(row);
        }
    }

    private static UnitRow Locate(UnitRow unit, CoordinateSystem system, RowProblems faults)
    {
        // Grids put their axes away from the land, so 451,200 and 451.200 are thousands.
        static double? Metres(string text) => CellNumbers.IsAmbiguous(text, decimalMark: null)
            ? CellNumbers.Decimal(text.Remove(text.Length - 4, 1))
            : CellNumbers.Count(text, decimalMark: null);

        var location = Metres(unit.Longitude) is { } east && Metres(unit.Latitude) is { } north
            ? system.ToDegrees(east, north)
            : null;
        if (location is null)
        {
            var cause = $"{Names.Quote(unit.Longitude)} and {Names.Quote(unit.Latitude)} are no place in the crs.";
            faults.Error("bad coordinates", unit.Position, UnitField.Longitude, cause, "Give two numbers.");
        }

        return unit with { Location = location ?? (0, 0) };
    }

    /// <summary>Files that were joined do.</summary>
    private bool RepeatsHeader(TableRow row) => row.Cells.AsSpan().SequenceEqual(header.Row.Cells);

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
        if (field is { } given && columns?[given]?.Column is { } column)
        {
            spot += sheet is null ? $", column {column + 1}" : $", column {Workbook.Letters(column)}";
        }

        return new Place(path, spot);
    }
}
