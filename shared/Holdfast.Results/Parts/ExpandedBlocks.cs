namespace Holdfast.Results.Parts;

/// <summary>
/// Some blocks of a section, in pooled memory. Arrays this large would each bring a full collection nearer.
/// </summary>
internal sealed class ExpandedBlocks
{
    private readonly byte[][] rented;
    private readonly ArraySegment<byte>[][] groupsOfBlock;

    public ExpandedBlocks(Section section, ReadOnlyMemory<byte>[] fetched)
    {
        Section = section;
        rented = Array.ConvertAll(fetched, block => BinaryFields.Expand(block.Span, ArrayPool<byte>.Shared.Rent));
        groupsOfBlock = Array.ConvertAll(rented, section.Split);
    }

    public Section Section { get; }

    /// <returns>The group's bytes in each block. They last until <see cref="Return"/>.</returns>
    public ArraySegment<byte>[] OfGroup(int group) => Array.ConvertAll(groupsOfBlock, groups => groups[group]);

    public void Return() => Array.ForEach(rented, bytes => ArrayPool<byte>.Shared.Return(bytes));
}
