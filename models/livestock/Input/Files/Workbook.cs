using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Holdfast.Livestock.Input.Files;

/// <summary>Streams the visible sheets of an xlsx file. A formula is read as its saved value.</summary>
internal sealed class Workbook(SourceFile file, IExcelDataReader reader)
{
    private const string SmallerCure = "Copy the population to a new workbook, or save it as CSV.";

    /// <summary>The format's own bounds.</summary>
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;

    private readonly List<string> hidden = [];
    private bool wasRead;

    /// <summary>The reader asks for Windows-1252 as it starts, though xlsx never uses it.</summary>
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The names of those that <see cref="Sheets"/> has passed over.</summary>
    public IReadOnlyList<string> HiddenSheets => hidden;

    /// <summary>Hands the workbook to <paramref name="read"/>. Null, after an error, if it is not one.</summary>
    public static T? Read<T>(SourceFile file, Problems problems, Func<Workbook, T?> read)
        where T : class
    {
        using var stream = file.OpenBytes();
        try
        {
            CheckPacking(stream, file.Place);
            stream.Position = 0;
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
            return read(new Workbook(file, reader));
        }
        catch (Exception error) when (error is not LimitException)
        {
            // The reader has no one kind of exception for a damaged file.
            problems.Error(
                file.Place,
                "This is a zip file, but cannot be read as an xlsx workbook.",
                "Save a spreadsheet as CSV or xlsx, and unpack a compressed file.");
            return null;
        }
    }

    /// <summary>The letters by which a spreadsheet calls a column, which is counted from 0.</summary>
    public static string Letters(int column) =>
        $"{(column < 26 ? "" : Letters((column / 26) - 1))}{(char)('A' + (column % 26))}";

    /// <summary>A sheet's rows can be read only until the next sheet is asked for.</summary>
    public IEnumerable<(string Name, IEnumerable<TableRow> Rows)> Sheets()
    {
        if (wasRead)
        {
            reader.Reset();
            hidden.Clear();
        }

        wasRead = true;
        do
        {
            if (reader.VisibleState is "hidden" or "veryhidden")
            {
                hidden.Add(reader.Name);
            }
            else
            {
                yield return (reader.Name, Rows());
            }
        }
        while (reader.NextResult());
    }

    /// <summary>The sizes that the archive declares can be trusted, since unpacking stops at them.</summary>
    private static void CheckPacking(Stream stream, Place place)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var unpacked = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        var excess =
            archive.Entries.Count > Limits.MostWorkbookParts ? $"{Limits.MostWorkbookParts:N0} parts"
            : unpacked > Limits.MostUnpackedBytes ? $"{Limits.MostUnpackedBytes >> 30} GB"
            : unpacked > stream.Length * Limits.LargestUnpackingRatio ? $"{Limits.LargestUnpackingRatio} times its size"
            : null;
        if (excess is not null)
        {
            throw new LimitException(place, $"The file unpacks to more than the limit of {excess}.", SmallerCure);
        }
    }

    private IEnumerable<TableRow> Rows()
    {
        // A wild row number makes the reader's count overflow.
        var rows = (uint)reader.RowCount;
        var columns = (uint)reader.FieldCount;
        if (rows > MostRows || columns > MostColumns || (long)rows * columns > Limits.MostCellsInSheet)
        {
            throw new LimitException(
                file.Place,
                $"The sheet {Names.Quote(reader.Name)} is larger than the limit of {MostRows:N0} rows, "
                    + $"{MostColumns:N0} columns or {Limits.MostCellsInSheet:N0} cells.",
                SmallerCure);
        }

        // Only the count has been held to the limits, so no row beyond it is read.
        for (var line = 1; line <= rows && reader.Read(); line++)
        {
            var cells = new string[columns];
            for (var column = 0; column < columns; column++)
            {
                cells[column] = Text(column);
            }

            yield return new TableRow(line, cells);
        }
    }

    private string Text(int column) => reader.GetValue(column) switch
    {
        string text => text.Trim(),
        double number when double.IsInteger(number) => Digits(number, reader.GetNumberFormatString(column)),
        double number => Numbers.Write(number),
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>A spreadsheet keeps the id 007 as the number 7 with the format 000.</summary>
    private static string Digits(double number, string? format)
    {
        var isPadded = number >= 0 && format is { Length: <= Limits.LongestName } && format.Trim('0').Length == 0;
        return number.ToString("F0", CultureInfo.InvariantCulture).PadLeft(isPadded ? format!.Length : 0, '0');
    }
}
