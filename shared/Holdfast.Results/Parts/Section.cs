namespace Holdfast.Results.Parts;

/// <param name="Offset">From the end of the part's header.</param>
internal readonly record struct StoredBlock(int Offset, int Length, ulong Checksum);

/// <summary>
/// A stretch of one file, as a part's header describes it. Each block is compressed alone, and holds a length and then
/// the bytes for each group in turn.
/// </summary>
/// <param name="Columns">Null for plain text, which has one block and no groups.</param>
/// <param name="TextBytes">What it takes in the file.</param>
internal sealed record Section(
    string File,
    int? Columns,
    long TextBytes,
    IReadOnlyList<GroupEntry> Groups,
    StoredBlock[] Blocks)
{
    private const int PlainText = -1;

    public static Section Read(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadInt32() is not PlainText and var columns ? columns : null,
        reader.ReadInt64(),
        reader.ReadList(() => GroupEntry.Read(reader)),
        reader.ReadValues<StoredBlock>());

    /// <returns>Each group's bytes in a block that has been expanded.</returns>
    public ArraySegment<byte>[] Split(byte[] block)
    {
        var groups = new ArraySegment<byte>[Groups.Count];
        for (int group = 0, at = 0; group < groups.Length; group++)
        {
            groups[group] = new ArraySegment<byte>(block, at + sizeof(int), BitConverter.ToInt32(block, at));
            at += sizeof(int) + groups[group].Count;
        }

        return groups;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(File);
        writer.Write(Columns ?? PlainText);
        writer.Write(TextBytes);
        writer.WriteList(Groups, group => group.Write(writer));
        writer.WriteValues<StoredBlock>(Blocks);
    }
}
