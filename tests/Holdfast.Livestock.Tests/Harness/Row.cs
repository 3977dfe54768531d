using System.Text;

namespace Holdfast.Livestock.Tests.Harness;

/// <summary>A row as a shard writes it. The format is internal to the Sdk, so its tags are repeated here.</summary>
internal sealed record Row(long Step, int Entity, byte[] Bytes)
{
    private const byte Empty = 240;
    private const byte Integer32 = 241;
    private const byte Integer64 = 242;
    private const byte Real = 243;
    private const byte Text = 244;

    /// <summary>Each is a double, a string or null.</summary>
    public List<object?> Cells => field ??= ReadCells();

    public static List<Row> ReadAll(byte[] bytes)
    {
        var rows = new List<Row>();
        using var reader = new BinaryReader(new MemoryStream(bytes));
        while (reader.BaseStream.Position < bytes.Length)
        {
            var (step, microstep, entity) = (reader.ReadInt64(), reader.ReadInt32(), reader.ReadInt32());
            Assert.Equal(0, microstep);
            rows.Add(new Row(step, entity, reader.ReadBytes(reader.ReadInt32())));
        }

        return rows;
    }

    public override string ToString() => $"{Step} {Entity} {Convert.ToHexString(Bytes)}";

    private List<object?> ReadCells()
    {
        var cells = new List<object?>();
        using var reader = new BinaryReader(new MemoryStream(Bytes));
        while (reader.BaseStream.Position < Bytes.Length)
        {
            cells.Add(reader.ReadByte() switch
            {
                Empty => null,
                Integer32 => (double)reader.ReadInt32(),
                Integer64 => (double)reader.ReadInt64(),
                Real => reader.ReadDouble(),
                Text => Encoding.UTF8.GetString(reader.ReadBytes(reader.ReadInt32())),
                var small => (double)small,
            });
        }

        return cells;
    }
}
