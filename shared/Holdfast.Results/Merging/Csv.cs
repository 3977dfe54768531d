using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Holdfast.Rows;

namespace Holdfast.Results.Merging;

/// <summary>Formats rows as UTF-8 CSV, the same on every machine.</summary>
internal static class Csv
{
    // No cell is written in more than this many times its bytes: a small count of one byte takes four.
    public const int GreatestGrowth = 4;
    private const int RoomForRunAndNewline = 12;
    private const int RoomForAVector = 32;
    private const int Million = 1_000_000;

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteRow(ArrayBufferWriter<byte> text, int iteration, ReadOnlySpan<byte> row)
    {
        var line = text.GetSpan((row.Length * GreatestGrowth) + RoomForRunAndNewline + RoomForAVector);
        var length = WriteInteger(iteration, line);
        var cells = new CellReader(row);
        while (cells.HasMore)
        {
            var digits = WriteSingleDigits(cells.Unread, line[length..]);
            cells.Skip(digits);
            length += 2 * digits;
            if (digits == Vector128<byte>.Count || !cells.HasMore)
            {
                continue;
            }

            line[length++] = (byte)',';
            var tag = cells.Tag();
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

    /// <summary>The shortest text that reads back exactly.</summary>
    public static int WriteReal(double value, Span<byte> line)
    {
        if (Math.Abs(value) < 1e15 && value == (long)value)
        {
            return WriteInteger((long)value, line);
        }

        // No shorter text can give the same double as one of at most 15 digits.
        var millionths = value is >= 0.001 and < 1e9 ? (long)((value * Million) + 0.5) : 0;
        if ((double)millionths / Million == value)
        {
            var point = WriteInteger(millionths / Million, line);
            var end = point + WriteInteger(Million + (millionths % Million), line[point..]);
            line[point] = (byte)'.';
            return line[..end].TrimEnd((byte)'0').Length;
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

    /// <summary>Most cells are counts below ten, in long runs. It may write rubbish after them.</summary>
    /// <returns>How many cells it took.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteSingleDigits(ReadOnlySpan<byte> cells, Span<byte> line)
    {
        if (cells.Length < Vector128<byte>.Count)
        {
            return 0;
        }

        var tags = Vector128.Create(cells);
        var (lower, upper) = Vector128.Widen(tags);
        var commaAndZero = Vector128.Create((ushort)(',' | ('0' << 8)));
        ((lower << 8) + commaAndZero).AsByte().CopyTo(line);
        ((upper << 8) + commaAndZero).AsByte().CopyTo(line[Vector128<byte>.Count..]);
        var isDigit = Vector128.LessThan(tags, Vector128.Create((byte)10));
        return BitOperations.TrailingZeroCount(~isDigit.ExtractMostSignificantBits());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WriteInteger(long value, Span<byte> line)
    {
        if ((ulong)value < 100_000_000 && line.Length >= sizeof(ulong))
        {
            // All eight digits at once: into halves, then pairs, then single digits, with the first in the low byte.
            var halves = ((ulong)value / 10_000) | (((ulong)value % 10_000) << 32);
            var hundreds = ((halves * 10_486) >> 20) & 0x7F_0000_007F;
            var pairs = hundreds | ((halves - (100 * hundreds)) << 16);
            var tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
            var digits = tens | ((pairs - (10 * tens)) << 8);
            var leadingZeros = BitOperations.TrailingZeroCount(digits | (1UL << 56)) / 8;
            BinaryPrimitives.WriteUInt64LittleEndian(line, (digits | 0x3030_3030_3030_3030) >> (8 * leadingZeros));
            return sizeof(ulong) - leadingZeros;
        }

        Utf8Formatter.TryFormat(value, line, out var length);
        return length;
    }

    /// <summary>Whether a spreadsheet would run the text. A signed number, such as the id -5, is harmless.</summary>
    private static bool LooksLikeFormula(ReadOnlySpan<byte> value) =>
        !value.IsEmpty
        && "=+-@\t\r"u8.Contains(value[0])
        && (value[0] is not ((byte)'+' or (byte)'-') || value[1..].ContainsAnyExcept(Digits));
}
