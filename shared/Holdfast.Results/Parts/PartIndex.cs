using System.Globalization;

namespace Holdfast.Results.Parts;

/// <summary>One line of a point's list of parts.</summary>
/// <param name="Part">Null in the first line, which tells how much of each file is an item of its own.</param>
/// <param name="Bytes">What it adds to each file.</param>
public sealed record IndexEntry(JobRange Jobs, bool IsSummary, PartReference? Part, Dictionary<string, long> Bytes)
{
    /// <summary>Whether its lease was the point's last of its kind.</summary>
    public bool EndsPoint { get; init; }
}

/// <summary>
/// The committed parts of one point, in order. Each of its files is a head, which is the item of that name and holds
/// at least the headings, followed by what each part has of it.
/// </summary>
public sealed class PartIndex
{
    private const int ChecksumLength = 16;

    private PartIndex(List<IndexEntry> entries)
    {
        Heads = entries[0].Bytes;
        Entries = entries[1..];
    }

    /// <summary>The length of each file's head.</summary>
    public IReadOnlyDictionary<string, long> Heads { get; }

    public IReadOnlyList<IndexEntry> Entries { get; }

    /// <returns>Null for a run in rounds, whose files are whole.</returns>
    public static async Task<PartIndex?> Find(IRunStore store)
    {
        byte[] text;
        try
        {
            text = await store.Get(ResultNames.PartIndex);
        }
        catch (StoreException missing) when (missing.Trouble == StoreTrouble.Damaged)
        {
            return null;
        }

        return Parse(text);
    }

    /// <param name="bytes">How much of it counts.</param>
    public static async Task<PartIndex> Read(IRunStore store, long bytes)
    {
        var text = await store.Read(ResultNames.PartIndex, 0, checked((int)bytes));
        return text.Length == bytes && text is [.., (byte)'\n'] ? Parse(text)! : throw Damage();
    }

    /// <summary>A last line that is still being written is left out.</summary>
    public static PartIndex? Parse(ReadOnlySpan<byte> text)
    {
        var entries = new List<IndexEntry>();
        for (int end; (end = text.IndexOf((byte)'\n')) >= 0; text = text[(end + 1)..])
        {
            entries.Add(ParseLine(text[..end]));
        }

        var isValid = entries.Index().All(each => each.Item.Part is null == (each.Index == 0));
        return entries.Count == 0 ? null : isValid ? new PartIndex(entries) : throw Damage();
    }

    public long LengthOf(string file) =>
        Heads.GetValueOrDefault(file) + Entries.Sum(entry => entry.Bytes.GetValueOrDefault(file));

    /// <returns>Its new length. Repeating the call changes nothing.</returns>
    internal static async Task<long> Append(IRunStore store, long length, IEnumerable<IndexEntry> entries)
    {
        var lines = FormatLines(entries);
        await store.WriteTail(ResultNames.PartIndex, length, lines);
        return length + lines.Length;
    }

    internal static ReadOnlyMemory<byte> FormatLines(IEnumerable<IndexEntry> entries)
    {
        var text = new ArrayBufferWriter<byte>();
        foreach (var entry in entries)
        {
            var json = JsonSerializer.SerializeToUtf8Bytes(entry);
            text.Write(ChecksumOf(json));
            text.Write(json);
            text.Write("\n"u8);
        }

        return text.WrittenMemory;
    }

    private static IndexEntry ParseLine(ReadOnlySpan<byte> line)
    {
        try
        {
            // Items and files are opened by these names, and a folder of results may come from anyone.
            return line.Length > ChecksumLength
                && line.StartsWith(ChecksumOf(line[ChecksumLength..]))
                && JsonSerializer.Deserialize<IndexEntry>(line[ChecksumLength..]) is { Bytes: not null } entry
                && entry.Bytes.All(file => StoredRecordCheck.IsPlainName(file.Key) && file.Value >= 0)
                && (entry.Part is null || StoredRecordCheck.IsValid(entry.Part))
                    ? entry
                    : throw Damage();
        }
        catch (JsonException)
        {
            throw Damage();
        }
    }

    private static byte[] ChecksumOf(ReadOnlySpan<byte> json) =>
        Encoding.ASCII.GetBytes(XxHash3.HashToUInt64(json).ToString("x16", CultureInfo.InvariantCulture));

    private static StoreException Damage() => new(StoreTrouble.Damaged, $"{ResultNames.PartIndex} is damaged.");
}
