namespace Holdfast.Results.Parts;

/// <param name="Load">Gives the wanted blocks, in order.</param>
internal sealed record StoredGroup(GroupEntry Entry, Func<ValueTask<ArraySegment<byte>[]>> Load);

/// <summary>Lists a table's row groups in order, and loads some of their blocks.</summary>
/// <param name="index">Null if the table's file is whole.</param>
/// <param name="blocks">Rising.</param>
internal sealed class TableGroups(IRunStore store, PartIndex? index, TablePlan table, int[] blocks)
{
    private readonly string file = ResultNames.OfTable(table.Name);

    /// <summary>The last section that was expanded. The final one is left to the garbage collector.</summary>
    private ExpandedBlocks? held;

    public async IAsyncEnumerable<StoredGroup> List()
    {
        var head = new CsvGroups(store, table);
        await foreach (var (entry, start, end) in head.List(0, index?.Heads.GetValueOrDefault(file) ?? long.MaxValue))
        {
            yield return new StoredGroup(entry, async () =>
            {
                var group = await head.Encode(position: 0, entry, start, end);
                return Array.ConvertAll(blocks, group.BlockAt);
            });
        }

        var entries = index?.Entries.Where(entry => entry.Bytes.ContainsKey(file)).ToList() ?? [];
        await foreach (var (reader, sections) in PartReader.ReadAhead(entries, Fetch))
        {
            foreach (var (section, fetched) in sections)
            {
                Hold(section, fetched);
                foreach (var (place, entry) in section.Groups.Index())
                {
                    yield return new StoredGroup(entry, () => Load(reader, section, place));
                }
            }
        }
    }

    private async Task<(PartReader, List<(Section, ReadOnlyMemory<byte>[])>)> Fetch(IndexEntry entry)
    {
        var reader = await PartReader.Open(store, entry);
        var sections = new List<(Section, ReadOnlyMemory<byte>[])>();
        foreach (var section in reader.Sections.Where(section => section.File == file))
        {
            sections.Add((section, await reader.Fetch(section, blocks)));
        }

        return (reader, sections);
    }

    private async ValueTask<ArraySegment<byte>[]> Load(PartReader reader, Section section, int group)
    {
        if (!ReferenceEquals(held?.Section, section))
        {
            Hold(section, await reader.Fetch(section, blocks));
        }

        // Copies, or a group that is kept would keep its whole section.
        return Array.ConvertAll(held!.OfGroup(group), bytes => new ArraySegment<byte>(bytes.ToArray()));
    }

    private void Hold(Section section, ReadOnlyMemory<byte>[] fetched)
    {
        var earlier = held;
        held = new ExpandedBlocks(section, fetched);
        earlier?.Return();
    }
}
