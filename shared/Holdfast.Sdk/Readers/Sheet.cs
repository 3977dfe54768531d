using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.VisualBasic.FileIO;

namespace Holdfast.Sdk.Readers;

/// <summary>A CSV file, as a spreadsheet saves it: headings, and then rows of cells.</summary>
internal sealed partial class Sheet
{
    private const long MostBytes = 200 << 20;
    private const string Separators = ",;\t";

    /// <summary>
    /// Joins a row's cells, since a million rows of separate strings would take several times the room.
    /// </summary>
    private const char Joint = '\n';

    private readonly string path;
    private readonly Problems problems;
    private readonly List<(int Line, string Cells)> rows = [];
    private (int Line, string Cell)? doubtfulPoint;
    private bool hasDecimalCommas;

    private Sheet(string path, Problems problems)
    {
        this.path = path;
        this.problems = problems;
    }

    public string[] Headings { get; private set; } = [];

    public Place HeadingsPlace { get; private set; }

    public int Count => rows.Count;

    /// <summary>A cell for each heading. Decimal commas have become points.</summary>
    public string[] this[int row] => rows[row].Cells.Split(Joint);

    /// <returns>Null if an error was reported.</returns>
    public static Sheet? Read(SettingReader key, int mostRows, Problems problems)
    {
        var errorsBefore = problems.ErrorCount;
        var sheet = new Sheet(key.FilePath(), problems);
        if (problems.ErrorCount == errorsBefore && TextFile.Read(sheet.path, MostBytes, problems) is { } text)
        {
            sheet.Parse(text, mostRows);
        }

        return problems.ErrorCount == errorsBefore ? sheet : null;
    }

    public Place PlaceOf(int row) => Place.Line(path, rows[row].Line);

    /// <returns>NaN if an error was reported.</returns>
    public double ReadNumber(int row, int column)
    {
        var cell = this[row][column];
        if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number))
        {
            return number;
        }

        problems.Error(PlaceOf(row), $"{Headings[column]} cannot be '{cell}'.", "Give a plain number, such as 12.5.");
        return double.NaN;
    }

    [GeneratedRegex(@"^[-+]?\d+,\d+([eE][-+]?\d+)?$")]
    private static partial Regex DecimalComma { get; }

    /// <summary>Such as 1,250 or 1.250, which is a thousand times larger in one country than in another.</summary>
    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex MayBeThousands { get; }

    private void Parse(string text, int mostRows)
    {
        // Excel may name the separator in a line of its own.
        var firstLine = new StringReader(text.TrimStart()).ReadLine() ?? "";
        var separator = Separators.MaxBy(each => firstLine.Count(letter => letter == each));
        using var reader = new StringReader(text);
        for (var line = 1; reader.ReadLine() is { } written && rows.Count <= mostRows; line++)
        {
            var cells = Array.ConvertAll(Split(written, line, separator), cell => cell.Trim());
            cells = cells[..(Array.FindLastIndex(cells, cell => cell != "") + 1)];
            if (cells.Length > 0 && !(Headings.Length == 0 && cells is ["sep="]))
            {
                Add(cells, line, separator);
            }
        }

        ReportWhole(mostRows);
    }

    private string[] Split(string written, int line, char separator)
    {
        // The parser takes a hundred times as long.
        if (!written.Contains('"'))
        {
            return written.Split(separator);
        }

        try
        {
            using var parser = new TextFieldParser(new StringReader(written)) { Delimiters = [$"{separator}"] };
            return parser.ReadFields() ?? [];
        }
        catch (MalformedLineException)
        {
            var cure = "Look for a quote (\") that is not closed.";
            problems.Error(Place.Line(path, line), "A cell has several lines, or a stray quote.", cure);
            return [];
        }
    }

    private void Add(string[] cells, int line, char separator)
    {
        var place = Place.Line(path, line);
        if (Headings.Length == 0)
        {
            Headings = cells;
            HeadingsPlace = place;
        }
        else if (cells.Length > Headings.Length)
        {
            problems.Error(
                place,
                $"This row has {cells.Length} cells, but {HeadingsPlace.Spot} has {Headings.Length} headings.",
                "Start the file with its headings, and put any cell that holds a comma in quotes.");
        }
        else
        {
            var padded = cells.Select(cell => WithDecimalPoint(cell, line, separator))
                .Concat(Enumerable.Repeat("", Headings.Length - cells.Length));
            rows.Add((line, string.Join(Joint, padded)));
        }
    }

    private string WithDecimalPoint(string cell, int line, char separator)
    {
        if (!DecimalComma.IsMatch(cell))
        {
            doubtfulPoint ??= MayBeThousands.IsMatch(cell) ? (line, cell) : null;
            return cell;
        }

        // A spreadsheet separates cells by semicolons exactly where its decimal mark is a comma.
        if (separator != ';' && MayBeThousands.IsMatch(cell))
        {
            ReportDoubt(line, cell);
        }

        hasDecimalCommas = true;
        return cell.Replace(',', '.');
    }

    private void ReportDoubt(int line, string cell) => problems.Error(
        Place.Line(path, line),
        $"'{cell}' may have a decimal mark or a separator of thousands.",
        "Write decimals with a point throughout, and thousands with no separator.");

    private void ReportWhole(int mostRows)
    {
        if (hasDecimalCommas && doubtfulPoint is var (line, cell))
        {
            ReportDoubt(line, cell);
        }

        var counts = Headings.CountBy(heading => heading);
        if (counts.FirstOrDefault(each => each.Value > 1 || each.Key == "").Key is { } bad)
        {
            var cause = bad == "" ? "A column has no heading." : $"Two columns are called '{bad}'.";
            problems.Error(HeadingsPlace, cause, "Give each column a heading of its own, or remove it.");
        }

        if (rows.Count > mostRows)
        {
            problems.Error(new Place(path), $"The file has over {mostRows:N0} rows.", "Give at most that many.");
        }
        else if (rows.Count == 0 && !problems.HasErrors)
        {
            problems.Error(new Place(path), "The file has no rows.", "Give a line of headings, and then the rows.");
        }
    }
}
