namespace Holdfast.Results.Parts;

/// <summary>An encoded row group that is not yet in a part.</summary>
/// <param name="Table">Its table's position in the plan.</param>
/// <param name="TextBytes">What its rows take in the file.</param>
/// <param name="BlockEnds">Where each block ends among the bytes.</param>
/// <param name="Hashes">One for each row, or none if the table is no part of the digest.</param>
internal sealed record RowGroup(
    int Table,
    GroupEntry Entry,
    long TextBytes,
    byte[] Bytes,
    int[] BlockEnds,
    UInt128[] Hashes)
{
    /// <summary>
    /// For rows that version 0.1.0 had chained already: the table's hash after them, in place of theirs.
    /// </summary>
    public UInt128? ChainedTo { get; init; }

    /// <summary>About what it holds in memory.</summary>
    public long Size => Bytes.Length + (16L * Hashes.Length) + (4L * BlockEnds.Length) + 128;

    public static RowGroup Read(BinaryReader reader) => new(
        reader.ReadInt32(),
        GroupEntry.Read(reader),
        reader.ReadInt64(),
        reader.ReadValues<byte>(),
        reader.ReadValues<int>(),
        reader.ReadValues<UInt128>())
    {
        ChainedTo = reader.ReadValues<UInt128>() is [var chain] ? chain : null,
    };

    public ArraySegment<byte> BlockAt(int block)
    {
        var start = block == 0 ? 0 : BlockEnds[block - 1];
        return new ArraySegment<byte>(Bytes, start, BlockEnds[block] - start);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Table);
        Entry.Write(writer);
        writer.Write(TextBytes);
        writer.WriteValues<byte>(Bytes);
        writer.WriteValues<int>(BlockEnds);
        writer.WriteValues<UInt128>(Hashes);
        writer.WriteValues<UInt128>(ChainedTo is { } chain ? [chain] : []);
    }
}
