namespace Holdfast.Results.Parts;

/// <summary>The rows of one job, or of several that have ended, on their way into parts.</summary>
internal sealed class PendingRows
{
    /// <summary>Those that are sealed already. They come before the groups.</summary>
    public List<PartReference> Parts { get; private init; } = [];

    public List<RowGroup> Groups { get; private init; } = [];

    public static PendingRows Read(BinaryReader reader) => new()
    {
        Parts = reader.ReadList(
            () => new PartReference(reader.ReadString(), reader.ReadInt32(), reader.ReadUInt64(), reader.ReadUInt64())),
        Groups = reader.ReadList(() => RowGroup.Read(reader)),
    };

    public void Clear()
    {
        Parts.Clear();
        Groups.Clear();
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Parts, part =>
        {
            writer.Write(part.Id);
            writer.Write(part.HeaderBytes);
            writer.Write(part.Checksum);
            writer.Write(part.ReceiptChecksum);
        });
        writer.WriteList(Groups, group => group.Write(writer));
    }
}
