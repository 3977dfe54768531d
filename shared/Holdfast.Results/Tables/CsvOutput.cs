using System.Globalization;
using Holdfast.Results.Merging;

namespace Holdfast.Results.Tables;

/// <summary>Formats a table that is made from other tables, as they are written.</summary>
public sealed class CsvOutput
{
    private const int RoomForANumber = 32;

    private readonly ArrayBufferWriter<byte> text = new();
    private bool isRowStarted;

    public ReadOnlyMemory<byte> Text => text.WrittenMemory;

    public static byte[] Escape(string value)
    {
        var bytes = Encoding.UTF8.GetBytes(value);
        var escaped = new byte[(bytes.Length + 1) * Csv.GreatestGrowth];
        return escaped[..Csv.WriteText(bytes, escaped)];
    }

    public void Header(params IEnumerable<string> names)
    {
        foreach (var heading in names)
        {
            Raw(Escape(heading));
        }

        EndRow();
    }

    public void Raw(ReadOnlySpan<byte> cell)
    {
        cell.CopyTo(StartCell(cell.Length));
        text.Advance(cell.Length);
    }

    /// <param name="value">NaN leaves the cell empty.</param>
    public void Number(double value)
    {
        var room = StartCell(RoomForANumber);
        text.Advance(double.IsNaN(value) ? 0 : Csv.WriteReal(value, room));
    }

    public void Numbers(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            Number(value);
        }
    }

    /// <summary>Text, which is guarded against being taken for a formula unless it is a number.</summary>
    public void Values(IEnumerable<string> values)
    {
        foreach (var value in values)
        {
            var isNumber = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
            Raw(isNumber && double.IsFinite(number) ? Encoding.UTF8.GetBytes(value.Trim()) : Escape(value));
        }
    }

    public void EndRow()
    {
        text.Write("\n"u8);
        isRowStarted = false;
    }

    private Span<byte> StartCell(int bytes)
    {
        var room = text.GetSpan(bytes + 1);
        if (!isRowStarted)
        {
            isRowStarted = true;
            return room;
        }

        room[0] = (byte)',';
        text.Advance(1);
        return room[1..];
    }
}
