using System.Runtime.InteropServices;
using System.Text;
using Holdfast.Rows;

namespace Holdfast.Engine.Tests.Harness;

/// <param name="Cells">Joined by commas.</param>
internal readonly record struct Row(double Time, int Microstep, int Entity, string Cells)
{
    /// <summary>What an entity writes as it finishes comes after every chain of events.</summary>
    public const int FinishingMicrostep = EventSettings.HighestMicrostepLimit + 1;

    /// <summary>The sort is stable, as the merge of results is.</summary>
    public static IEnumerable<Row> InOrder(IEnumerable<Row> rows) =>
        rows.OrderBy(row => (row.Time, row.Microstep, row.Entity));

    public static List<Row> ReadAll(ReadOnlySpan<byte> bytes)
    {
        var rows = new List<Row>();
        while (!bytes.IsEmpty)
        {
            var header = Take<RowHeader>(ref bytes);
            var cells = new List<object?>();
            for (var left = bytes.Length - header.Length; bytes.Length > left;)
            {
                cells.Add(TakeCell(ref bytes));
            }

            var time = BitConverter.Int64BitsToDouble(header.Step);
            rows.Add(new Row(time, header.Microstep, header.Entity, string.Join(',', cells)));
        }

        return rows;
    }

    private static object? TakeCell(ref ReadOnlySpan<byte> bytes) => Take<byte>(ref bytes) switch
    {
        CellTag.Empty => "",
        CellTag.Integer32 => Take<int>(ref bytes),
        CellTag.Integer64 => Take<long>(ref bytes),
        CellTag.Real => Take<double>(ref bytes),
        CellTag.Text => TakeText(ref bytes),
        var small => small,
    };

    private static string TakeText(ref ReadOnlySpan<byte> bytes)
    {
        var length = Take<int>(ref bytes);
        var text = Encoding.UTF8.GetString(bytes[..length]);
        bytes = bytes[length..];
        return text;
    }

    private static unsafe T Take<T>(ref ReadOnlySpan<byte> bytes)
        where T : unmanaged
    {
        var value = MemoryMarshal.Read<T>(bytes);
        bytes = bytes[sizeof(T)..];
        return value;
    }
}
