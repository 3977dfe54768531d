using System.Buffers.Text;
using System.Runtime.CompilerServices;
using Holdfast.Results.Merging;

namespace Holdfast.Results.Tables;

/// <summary>Takes the cells of a result table's row from left to right. Any beyond the last are empty.</summary>
internal ref struct LineCells(ReadOnlySpan<byte> line)
{
    /// <summary>A double holds any number of this many digits exactly.</summary>
    private const int MostPlainDigits = 15;

    private readonly ReadOnlySpan<byte> line = line;
    private int start;

    public readonly bool IsAtEnd => start > line.Length;

    /// <summary>The cell as it is written, with any quotes and guard.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Raw()
    {
        var rest = line[Math.Min(start, line.Length)..];
        var length = 0;
        for (var isQuoted = false; length < rest.Length && (isQuoted || rest[length] != ','); length++)
        {
            isQuoted ^= rest[length] == '"';
        }

        start += length + 1;
        return rest[..length];
    }

    /// <summary>The text that the model wrote.</summary>
    public string Text()
    {
        var cell = Raw();
        var isQuoted = cell is [(byte)'"', .., (byte)'"'];
        cell = isQuoted ? cell[1..^1] : cell;
        var text = Encoding.UTF8.GetString(cell is [(byte)'\'', ..] && Csv.NeedsGuard(cell) ? cell[1..] : cell);
        return isQuoted ? text.Replace("\"\"", "\"", StringComparison.Ordinal) : text;
    }

    /// <returns>NaN unless it is a finite number.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number()
    {
        // Nearly every cell is a short count.
        var place = start;
        var count = 0L;
        for (; (uint)place < (uint)line.Length && (uint)(line[place] - '0') <= 9; place++)
        {
            count = (10 * count) + (line[place] - '0');
        }

        if ((uint)(place - start - 1) < MostPlainDigits && ((uint)place >= (uint)line.Length || line[place] == ','))
        {
            start = place + 1;
            return count;
        }

        return Parse(Raw());
    }

    private static double Parse(ReadOnlySpan<byte> cell) =>
        Utf8Parser.TryParse(cell, out double number, out var used) && used == cell.Length && double.IsFinite(number)
            ? number
            : double.NaN;
}
