using Holdfast.Rows;

namespace Holdfast.Engine.Output;

/// <summary>The rows that a shard has written since they were last taken, in order of step and entity.</summary>
public sealed class ShardRows
{
    private readonly IReadOnlyList<Table> tables;
    private readonly ByteBuffer[] kept;
    private readonly List<Row> order = [];

    internal ShardRows(Model model)
    {
        tables = model.Tables;
        Writers = [.. model.Tables.Select(table => new RowWriter(table))];
        kept = [.. model.Tables.Select(_ => new ByteBuffer())];
    }

    public int TableCount => kept.Length;

    public long ByteCount { get; private set; }

    /// <summary>Where the model writes. A row counts only once its writer has been drained.</summary>
    internal RowWriter[] Writers { get; }

    public ReadOnlySpan<byte> this[int table] => kept[table].Span;

    public void Clear()
    {
        foreach (var buffer in kept)
        {
            buffer.Clear();
        }

        ByteCount = 0;
    }

    /// <returns>Nothing for a table that is no part of the digest.</returns>
    internal Span<byte> Edit(int table) => tables[table].IsInDigest ? kept[table].Span : [];

    /// <summary>Keeps the new rows of the wanted tables, and drops the others.</summary>
    internal void Drain(bool[] isWanted)
    {
        for (var table = 0; table < Writers.Length; table++)
        {
            var writer = Writers[table];
            writer.End();
            if (isWanted[table] && writer.Bytes.Length > 0)
            {
                AppendInOrder(writer.Bytes.Span, kept[table]);
            }

            writer.Clear();
        }
    }

    private static bool AreInOrder(ReadOnlySpan<byte> rows)
    {
        var before = MemoryMarshal.Read<RowHeader>(rows);
        for (var start = 0; start < rows.Length; start += RowHeader.Size + before.Length)
        {
            var header = MemoryMarshal.Read<RowHeader>(rows[start..]);
            if (header.CompareTo(before) < 0)
            {
                return false;
            }

            before = header;
        }

        return true;
    }

    private void AppendInOrder(ReadOnlySpan<byte> rows, ByteBuffer destination)
    {
        ByteCount += rows.Length;
        if (AreInOrder(rows))
        {
            destination.AppendAll(rows);
            return;
        }

        order.Clear();
        for (var start = 0; start < rows.Length; start += RowHeader.Size + order[^1].Header.Length)
        {
            order.Add(new Row(MemoryMarshal.Read<RowHeader>(rows[start..]), start));
        }

        order.Sort();
        foreach (var (header, start) in order)
        {
            destination.AppendAll(rows.Slice(start, RowHeader.Size + header.Length));
        }
    }

    /// <summary>An entity's rows of one instant stay as it wrote them.</summary>
    private readonly record struct Row(RowHeader Header, int Start) : IComparable<Row>
    {
        public int CompareTo(Row other) =>
            Header.CompareTo(other.Header) is not 0 and var order ? order : Start.CompareTo(other.Start);
    }
}
