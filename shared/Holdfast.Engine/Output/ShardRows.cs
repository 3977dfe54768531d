using System.Runtime.InteropServices;
using Holdfast.Rows;

namespace Holdfast.Engine.Output;

/// <summary>The rows that a shard has written since they were last taken, in order of step and entity.</summary>
public sealed class ShardRows
{
    private readonly ByteBuffer[] kept;
    private readonly List<(int Entity, int Start, int Length)> order = [];

    internal ShardRows(Model model)
    {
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

    /// <summary>Keeps the new rows of the wanted tables, and drops the others.</summary>
    internal void Drain(bool[] isWanted)
    {
        for (var table = 0; table < Writers.Length; table++)
        {
            var writer = Writers[table];
            writer.End();
            if (isWanted[table] && writer.Bytes.Length > 0)
            {
                AppendByEntity(writer.Bytes.Span, kept[table]);
            }

            writer.Clear();
        }
    }

    private void AppendByEntity(ReadOnlySpan<byte> rows, ByteBuffer destination)
    {
        order.Clear();
        for (var start = 0; start < rows.Length; start += order[^1].Length)
        {
            var header = MemoryMarshal.Read<RowHeader>(rows[start..]);
            order.Add((header.Entity, start, RowHeader.Size + header.Length));
        }

        order.Sort();
        foreach (var (_, start, length) in order)
        {
            destination.AppendAll(rows.Slice(start, length));
        }

        ByteCount += rows.Length;
    }
}
