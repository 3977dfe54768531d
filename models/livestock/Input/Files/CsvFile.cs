using nietras.SeparatedValues;

namespace Holdfast.Livestock.Input.Files;

/// <summary>Streams the rows of a text table whose cells are separated by commas, semicolons or tabs.</summary>
internal static class CsvFile
{
    private const string Separators = ",;\t|";
    private const int SampleLength = 8192;

    /// <summary>Fewer than this on a line may be the punctuation of a title.</summary>
    private const int SeparatorsInHeader = 3;

    public static IEnumerable<TableRow> Rows(SourceFile file, Problems problems)
    {
        var options = new SepReaderOptions(new Sep(FindSeparator(file)))
        {
            HasHeader = false,
            DisableColCountCheck = true,
        };
        using var text = file.OpenText();
        using var reader = Guarded(() => options.From(text), file, problems);
        while (reader is not null && Guarded(reader.MoveNext, file, problems))
        {
            if (Current(reader, file, problems) is { } row)
            {
                yield return row;
            }
        }
    }

    private static T? Guarded<T>(Func<T> read, SourceFile file, Problems problems)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException)
        {
            problems.Error(file.Place, "A row is too long to read.", "Look for a quote (\") that is never closed.");
            return default;
        }
    }

    private static TableRow? Current(SepReader reader, SourceFile file, Problems problems)
    {
        var row = reader.Current;
        var cells = new string[row.ColCount];
        for (var column = 0; column < cells.Length; column++)
        {
            var cell = row[column].Span.Trim();
            if (cell is ['"', .. var inner, '"'])
            {
                cells[column] = inner.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal);
            }
            else if (cell.ContainsAny('\r', '\n'))
            {
                // The cell has swallowed the rows after it, which would otherwise be lost without a word.
                problems.Error(
                    Place.Line(file.Path, row.LineNumberFrom),
                    "A quote (\") is not closed on this line.",
                    "Remove it, or put the whole cell in quotes and double the quote inside.");
                return null;
            }
            else
            {
                cells[column] = cell.ToString();
            }
        }

        return new TableRow(row.LineNumberFrom, cells);
    }

    /// <summary>Goes by the first line that could be a header, as data rows may hold decimal commas.</summary>
    private static char FindSeparator(SourceFile file)
    {
        using var text = file.OpenText();
        var buffer = new char[SampleLength];
        var sample = new string(buffer, 0, text.ReadBlock(buffer));
        var header = sample.Split('\r', '\n').FirstOrDefault(
            line => !line.StartsWith('#') && line.AsSpan().Count(Commonest(line)) >= SeparatorsInHeader);
        return Commonest(header ?? sample);
    }

    private static char Commonest(string text) => Separators.MaxBy(separator => text.AsSpan().Count(separator));
}
