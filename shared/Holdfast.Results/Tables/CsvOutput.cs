using System.Buffers;
using System.Text;
using Holdfast.Results.Merging;

namespace Holdfast.Results.Tables;

/// <summary>Writes a table that is made from other tables, spelt as they are.</summary>
internal sealed class CsvOutput(IRunStore store, string name)
{
    private const int FlushBytes = 1 << 18;
    private const int RoomForANumber = 32;

    private readonly ArrayBufferWriter<byte> text = new();
    private long flushed;
    private bool isRowStarted;

    public static byte[] Spell(string value)
    {
        var bytes = Encoding.UTF8.GetBytes(value);
        var spelt = new byte[(bytes.Length + 1) * Csv.GreatestGrowth];
        return spelt[..Csv.WriteText(bytes, spelt)];
    }

    public ValueTask Header(params IEnumerable<string> names)
    {
        foreach (var heading in names)
        {
            Spelt(Spell(heading));
        }

        return EndRow();
    }

    public void Spelt(ReadOnlySpan<byte> cell)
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

    public ValueTask EndRow()
    {
        text.Write("\n"u8);
        isRowStarted = false;
        return text.WrittenCount < FlushBytes ? default : Flush();
    }

    public async ValueTask Flush()
    {
        await store.WriteTail(name, flushed, text.WrittenMemory);
        flushed += text.WrittenCount;
        text.ResetWrittenCount();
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
