using System.Buffers;
using System.Buffers.Text;
using System.Text;
using Holdfast.Rows;

namespace Holdfast.Results.Merging;

/// <summary>Spells rows as UTF-8 CSV, the same on every machine.</summary>
internal static class Csv
{
    // No cell is spelt in more than this many times its bytes: a small count of one byte takes four.
    public const int GreatestGrowth = 4;
    private const int RoomForRunAndNewline = 12;

    private static readonly SearchValues<byte> Digits = SearchValues.Create("0123456789."u8);
    private static readonly SearchValues<byte> NeedingQuotes = SearchValues.Create(",;\"\r\n"u8);

    public static byte[] Header(IReadOnlyList<ColumnPlan> columns)
    {
        var text = new ArrayBufferWriter<byte>();
        text.Write("Run"u8);
        foreach (var column in columns)
        {
            var name = Encoding.UTF8.GetBytes(column.Name);
            text.Write(","u8);
            text.Advance(WriteText(name, text.GetSpan((name.Length + 1) * GreatestGrowth)));
        }

        text.Write("\n"u8);
        return text.WrittenSpan.ToArray();
    }

    public static void WriteRow(ArrayBufferWriter<byte> text, int iteration, ReadOnlySpan<byte> row)
    {
        var line = text.GetSpan((row.Length * GreatestGrowth) + RoomForRunAndNewline);
        var length = WriteInteger(iteration, line);
        var cells = new CellReader(row);
        while (cells.HasMore)
        {
            line[length++] = (byte)',';
            var tag = cells.Tag();
            if (tag < 10)
            {
                line[length++] = (byte)('0' + tag);
                continue;
            }

            length += tag switch
            {
                CellTag.Empty => 0,
                CellTag.Real => WriteReal(cells.Real(), line[length..]),
                CellTag.Text => WriteText(cells.Text(), line[length..]),
                _ => WriteInteger(cells.Integer(tag), line[length..]),
            };
        }

        line[length++] = (byte)'\n';
        text.Advance(length);
    }

    private static int WriteInteger(long value, Span<byte> line)
    {
        Utf8Formatter.TryFormat(value, line, out var length);
        return length;
    }

    public static int WriteReal(double value, Span<byte> line)
    {
        if (Math.Abs(value) < 1e15 && value == (long)value)
        {
            return WriteInteger((long)value, line);
        }

        Utf8Formatter.TryFormat(value, line, out var length);
        return length;
    }

    /// <summary>Quotes semicolons too, as a spreadsheet in many languages would start a new cell at one.</summary>
    public static int WriteText(ReadOnlySpan<byte> value, Span<byte> line)
    {
        var needsQuotes = value.ContainsAny(NeedingQuotes);
        var length = 0;
        if (needsQuotes)
        {
            line[length++] = (byte)'"';
        }

        if (NeedsGuard(value))
        {
            line[length++] = (byte)'\'';
        }

        foreach (var letter in value)
        {
            line[length++] = letter;
            if (letter == '"')
            {
                line[length++] = letter;
            }
        }

        if (needsQuotes)
        {
            line[length++] = (byte)'"';
        }

        return length;
    }

    /// <summary>Text that looks guarded already gets one more apostrophe, so that removing one restores it.</summary>
    public static bool NeedsGuard(ReadOnlySpan<byte> value) => LooksLikeFormula(value.TrimStart((byte)'\''));

    /// <summary>Whether a spreadsheet would run the text. A signed number, such as the id -5, is harmless.</summary>
    private static bool LooksLikeFormula(ReadOnlySpan<byte> value) =>
        !value.IsEmpty
        && "=+-@\t\r"u8.Contains(value[0])
        && (value[0] is not ((byte)'+' or (byte)'-') || value[1..].ContainsAnyExcept(Digits));
}
