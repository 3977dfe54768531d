namespace Holdfast.Results.Parts;

/// <summary>
/// Shows a point's parts as the files that they stand for. It is for one reader, and cannot be written.
/// </summary>
public sealed class AssembledStore(IRunStore store, PartIndex index) : IRunStore
{
    /// <summary>The section that was last decoded, since the next read nearly always goes on in it.</summary>
    private readonly ArrayBufferWriter<byte> text = new();
    private readonly Dictionary<string, long> lengths = [];
    private (string File, long Start)? held;

    /// <summary>The sections after the one that is held.</summary>
    private IAsyncEnumerator<(PartReader Reader, Section Section, long Start)>? following;

    /// <returns>The store itself, if its files are whole.</returns>
    public static async Task<IRunStore> Open(IRunStore store) =>
        await PartIndex.Find(store) is { } index ? new AssembledStore(store, index) : store;

    public Task<byte[]> Get(string name) =>
        index.Heads.ContainsKey(name) ? Read(name, 0, int.MaxValue) : store.Get(name);

    public async Task<byte[]> Read(string name, long offset, int count)
    {
        if (!index.Heads.TryGetValue(name, out var head))
        {
            return await store.Read(name, offset, count);
        }

        var end = Math.Min(offset + count, LengthOf(name));
        var bytes = GC.AllocateUninitializedArray<byte>((int)Math.Max(0, end - offset));
        var done = offset < head
            ? await store.ReadInto(name, offset, bytes.AsMemory(0, (int)(Math.Min(head, end) - offset)))
            : 0;
        while (done < bytes.Length)
        {
            var start = await Hold(name, offset + done);
            var rest = text.WrittenMemory[(int)(offset + done - start)..];
            var taken = Math.Min(rest.Length, bytes.Length - done);
            rest[..taken].CopyTo(bytes.AsMemory(done));
            done += taken;
        }

        return bytes;
    }

    public async Task<IReadOnlyDictionary<string, long>> List() => (await store.List()).ToDictionary(
        item => item.Key,
        item => index.Heads.ContainsKey(item.Key) ? LengthOf(item.Key) : item.Value);

    public Task Put(string name, ReadOnlyMemory<byte> bytes) => throw new NotSupportedException();

    public Task WriteTail(string name, long offset, ReadOnlyMemory<byte> bytes) => throw new NotSupportedException();

    public Task Secure(string name) => throw new NotSupportedException();

    public Task Delete(string name) => throw new NotSupportedException();

    private long LengthOf(string file) =>
        lengths.TryGetValue(file, out var known) ? known : lengths[file] = index.LengthOf(file);

    private bool Holds(string name, long offset) =>
        held is var (file, start) && file == name && offset >= start && offset < start + text.WrittenCount;

    /// <returns>Where the section that holds the offset starts.</returns>
    private async Task<long> Hold(string name, long offset)
    {
        if (Holds(name, offset))
        {
            return held!.Value.Start;
        }

        if (held != (name, offset - text.WrittenCount))
        {
            following = ListSectionsFrom(name, offset).GetAsyncEnumerator();
        }

        held = null;
        while (await following!.MoveNextAsync())
        {
            var (reader, section, start) = following.Current;
            if (offset < start + section.TextBytes)
            {
                await Decode(reader, section, start);
                break;
            }
        }

        return Holds(name, offset)
            ? held!.Value.Start
            : throw new StoreException(StoreTrouble.Damaged, $"{name} is shorter than the run left it.");
    }

    /// <summary>Begins with the part that holds the offset.</summary>
    private async IAsyncEnumerable<(PartReader, Section, long)> ListSectionsFrom(string name, long offset)
    {
        var entries = index.Entries.Where(entry => entry.Bytes.ContainsKey(name)).ToList();
        var first = 0;
        var start = index.Heads[name];
        for (; first < entries.Count && start + entries[first].Bytes[name] <= offset; first++)
        {
            start += entries[first].Bytes[name];
        }

        await foreach (var reader in PartReader.ReadAhead(entries[first..], entry => PartReader.Open(store, entry)))
        {
            foreach (var section in reader.Sections.Where(section => section.File == name))
            {
                yield return (reader, section, start);
                start += section.TextBytes;
            }
        }
    }

    private async Task Decode(PartReader reader, Section section, long start)
    {
        text.ResetWrittenCount();
        await reader.Decode(section, piece =>
        {
            text.Write(piece.Span);
            return Task.CompletedTask;
        });
        held = (section.File, start);
    }
}
