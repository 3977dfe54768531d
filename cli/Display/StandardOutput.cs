namespace Holdfast.Cli.Display;

internal static class StandardOutput
{
    /// <summary>Writes bytes as they are, whatever the console's encoding, and ends the line.</summary>
    public static void WriteJson(ReadOnlySpan<byte> json)
    {
        using var output = Console.OpenStandardOutput();
        output.Write(json.TrimEnd((byte)'\n'));
        output.Write("\n"u8);
    }

    /// <summary>
    /// Columns of plain text. A table that fitted itself to the terminal would break a run's id in two.
    /// </summary>
    /// <param name="hasFigures">Whether all columns but the first are set to the right.</param>
    public static void WriteColumns(IReadOnlyList<string[]> rows, bool hasFigures = false)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        foreach (var row in rows)
        {
            var cells = row.Select((cell, column) =>
                hasFigures && column > 0 ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            Console.WriteLine(Messages.Printable(string.Join("  ", cells).TrimEnd()));
        }
    }
}
