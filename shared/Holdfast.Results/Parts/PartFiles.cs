using System.Collections.Concurrent;

namespace Holdfast.Results.Parts;

/// <summary>
/// Writes parts out as the files that they stand for. Each part's offset is known, so all cores write at once.
/// </summary>
public static class PartFiles
{
    /// <summary>Adds all of a point's tables to their heads.</summary>
    /// <returns>The parts that could not be read.</returns>
    public static Task<List<DamagedPart>> WriteTables(IRunStore parts, PartIndex index, WriteFileAt write) =>
        Write(parts, index.Entries.Where(entry => !entry.IsSummary), index.Heads, write);

    /// <summary>Whether every block of the part is in the store, and as it was made.</summary>
    public static async Task<bool> IsWhole(IRunStore parts, IndexEntry entry)
    {
        try
        {
            await Check(parts, entry, _ => true);
            return true;
        }
        catch (DamagedPartException)
        {
            return false;
        }
    }

    internal static async Task Check(IRunStore parts, IndexEntry entry, Predicate<Section> isWanted)
    {
        var reader = await PartReader.Open(parts, entry);
        foreach (var section in reader.Sections.FindAll(isWanted))
        {
            await reader.FetchAll(section);
        }
    }

    /// <param name="starts">Where the first entry's rows go in each file.</param>
    internal static async Task<List<DamagedPart>> Write(
        IRunStore parts,
        IEnumerable<IndexEntry> entries,
        IEnumerable<KeyValuePair<string, long>> starts,
        WriteFileAt write)
    {
        var damaged = new ConcurrentQueue<DamagedPart>();
        var sections = ListSections(parts, entries, new Dictionary<string, long>(starts), damaged);
        await Parallel.ForEachAsync(sections, async (each, _) =>
        {
            try
            {
                await Write(each.Reader, each.Section, each.Offset, write);
            }
            catch (DamagedPartException damage)
            {
                damaged.Enqueue(damage.Part);
            }
        });
        return [.. damaged.Distinct().OrderBy(part => part.Jobs.First)];
    }

    private static Task Write(PartReader reader, Section section, long offset, WriteFileAt write) =>
        reader.Decode(section, async text =>
        {
            await write(section.File, offset, text);
            offset += text.Length;
        });

    private static async IAsyncEnumerable<(PartReader Reader, Section Section, long Offset)> ListSections(
        IRunStore parts,
        IEnumerable<IndexEntry> entries,
        Dictionary<string, long> ends,
        ConcurrentQueue<DamagedPart> damaged)
    {
        foreach (var entry in entries)
        {
            var reader = await TryOpen(parts, entry, damaged);
            foreach (var (file, bytes) in entry.Bytes)
            {
                var offset = ends.GetValueOrDefault(file);
                ends[file] = offset + bytes;
                foreach (var section in reader?.Sections.FindAll(section => section.File == file) ?? [])
                {
                    yield return (reader!, section, offset);
                    offset += section.TextBytes;
                }
            }
        }
    }

    private static async Task<PartReader?> TryOpen(
        IRunStore parts,
        IndexEntry entry,
        ConcurrentQueue<DamagedPart> damaged)
    {
        try
        {
            return await PartReader.Open(parts, entry);
        }
        catch (DamagedPartException damage)
        {
            damaged.Enqueue(damage.Part);
            return null;
        }
    }
}
