using System.Collections.Concurrent;

namespace Holdfast.Results.Parts;

/// <summary>A committed part cannot be read. Running its jobs again makes it again.</summary>
public sealed class DamagedPartException(DamagedPart part, Exception? inner = null)
    : StoreException(StoreTrouble.Damaged, $"{ResultNames.OfPart(part.Id)} is missing or damaged.", inner)
{
    public DamagedPart Part => part;
}

/// <summary>Reads only those blocks of a part that are wanted, and checks each.</summary>
internal sealed class PartReader(IRunStore store, IndexEntry entry)
{
    /// <summary>A large cluster makes many small parts, and each of those is read in one request.</summary>
    private const long SmallBodyBytes = 16 << 10;

    private const int TextBytesAhead = 16 << 20;
    private const int FlushBytes = 1 << 18;

    private static readonly ConcurrentBag<ArrayBufferWriter<byte>> SpareTexts = [];

    private byte[] opening = [];

    public List<Section> Sections { get; private set; } = [];

    private PartReference Part => entry.Part!;

    public static async Task<PartReader> Open(IRunStore store, IndexEntry entry)
    {
        var reader = new PartReader(store, entry);
        reader.opening =
            await reader.ReadUpTo(0, (int)Math.Min(int.MaxValue, reader.Part.HeaderBytes + SmallBodyBytes));
        var header = await reader.Read(0, reader.Part.HeaderBytes);
        reader.Check(header, reader.Part.Checksum);
        reader.Sections =
            BinaryFields.Read(BinaryFields.Expand(header), fields => fields.ReadList(() => Section.Read(fields)));
        return reader;
    }

    /// <summary>
    /// A store answers in milliseconds, and a small part is decoded in far less, so many are read at once.
    /// </summary>
    public static IAsyncEnumerable<T> ReadAhead<T>(List<IndexEntry> entries, Func<IndexEntry, Task<T>> read)
    {
        var largest = entries.Select(entry => entry.Bytes.Values.Sum()).Append(1).Max();
        return Results.ReadAhead.Of(entries, (int)Math.Clamp(TextBytesAhead / largest, 8, 512), read);
    }

    /// <param name="blocks">Rising. Neighbours are read in one request.</param>
    /// <returns>Each as it is stored.</returns>
    public async Task<ReadOnlyMemory<byte>[]> Fetch(Section section, IReadOnlyList<int> blocks)
    {
        var fetched = new ReadOnlyMemory<byte>[blocks.Count];
        for (int first = 0, last; first < blocks.Count; first = last + 1)
        {
            last = first;
            while (last + 1 < blocks.Count && blocks[last + 1] == blocks[last] + 1)
            {
                last++;
            }

            var start = section.Blocks[blocks[first]].Offset;
            var end = section.Blocks[blocks[last]];
            var bytes = await Read((long)Part.HeaderBytes + start, end.Offset + end.Length - start);
            for (var place = first; place <= last; place++)
            {
                var block = section.Blocks[blocks[place]];
                fetched[place] = bytes.AsMemory(block.Offset - start, block.Length);
                Check(fetched[place].Span, block.Checksum);
            }
        }

        return fetched;
    }

    public Task<ReadOnlyMemory<byte>[]> FetchAll(Section section) =>
        Fetch(section, [.. Enumerable.Range(0, section.Blocks.Length)]);

    /// <summary>Gives the section as the file has it, a piece at a time.</summary>
    /// <param name="take">Must be done with each piece when it returns.</param>
    public async Task Decode(Section section, Func<ReadOnlyMemory<byte>, Task> take)
    {
        var fetched = await FetchAll(section);
        if (section.Columns is not { } columns)
        {
            await take(BinaryFields.Expand(fetched[0].Span));
            return;
        }

        var blocks = new ExpandedBlocks(section, fetched);
        var formatter = new RowFormatter(columns);
        var text = SpareTexts.TryTake(out var spare) ? spare : new();
        for (var group = 0; group < section.Groups.Count; group++)
        {
            formatter.Write(section.Groups[group], blocks.OfGroup(group), text);
            if (text.WrittenCount >= FlushBytes || group == section.Groups.Count - 1)
            {
                await take(text.WrittenMemory);
                text.ResetWrittenCount();
            }
        }

        blocks.Return();
        SpareTexts.Add(text);
    }

    private async Task<byte[]> Read(long offset, int count)
    {
        var bytes = offset + count <= opening.Length
            ? opening.AsSpan((int)offset, count).ToArray()
            : await ReadUpTo(offset, count);
        return bytes.Length == count ? bytes : throw Damage(null);
    }

    private async Task<byte[]> ReadUpTo(long offset, int count)
    {
        try
        {
            return await store.Read(ResultNames.OfPart(Part.Id), offset, count);
        }
        catch (StoreException missing) when (missing is { Trouble: StoreTrouble.Damaged } and not DamagedPartException)
        {
            throw Damage(missing);
        }
    }

    private void Check(ReadOnlySpan<byte> bytes, ulong checksum)
    {
        if (XxHash3.HashToUInt64(bytes) != checksum)
        {
            throw Damage(null);
        }
    }

    private DamagedPartException Damage(Exception? inner) => new(new DamagedPart(entry.Jobs, Part.Id), inner);
}
