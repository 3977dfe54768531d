using System.Runtime.InteropServices;

namespace Holdfast.Results.Staging;

/// <summary>
/// Packs a shard's output of one round: a format byte, then segments that each hold one table's rows of one
/// iteration, or the mark that the iteration has ended.
/// </summary>
public sealed class StagedRowsWriter
{
    private readonly ArrayBufferWriter<byte> buffer = new();
    private int firstIteration = int.MaxValue;

    public bool IsEmpty => buffer.WrittenCount == 0;

    public int ByteCount => buffer.WrittenCount;

    /// <param name="table">The table's position in the plan.</param>
    public void AddRows(int iteration, int table, ReadOnlySpan<byte> rows)
    {
        if (rows.IsEmpty)
        {
            return;
        }

        if (IsEmpty)
        {
            buffer.Write([SegmentHeader.Format]);
        }

        var header = new SegmentHeader(iteration, table, rows.Length);
        buffer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<SegmentHeader>(in header)));
        buffer.Write(rows);
        firstIteration = Math.Min(firstIteration, iteration);
    }

    /// <param name="stateHash">This shard's part of the sum of its entities' hashes.</param>
    public void AddEnd(int iteration, UInt128 stateHash) =>
        AddRows(iteration, SegmentHeader.End, MemoryMarshal.AsBytes(new ReadOnlySpan<UInt128>(in stateHash)));

    /// <summary>Hands over what was added, and starts again.</summary>
    public (StagedRows Reference, byte[] Bytes) Take(string name)
    {
        var bytes = buffer.WrittenSpan.ToArray();
        var taken = (new StagedRows(name, XxHash3.HashToUInt64(bytes), firstIteration), bytes);
        buffer.ResetWrittenCount();
        firstIteration = int.MaxValue;
        return taken;
    }
}
