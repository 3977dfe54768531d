using System.Buffers;
using System.Text.Json;

namespace Holdfast.Results;

/// <summary>A file with a JSON object on each line. It differs from run to run, so it is not in the digest.</summary>
public static class JsonLinesFile
{
    private const int Format = 1;

    /// <param name="write">Writes an entry's keys.</param>
    /// <returns>The file's new length. Repeating the call changes nothing.</returns>
    public static async Task<long> Append<T>(
        IRunStore store,
        string name,
        long length,
        IReadOnlyList<T> entries,
        Action<Utf8JsonWriter, T> write)
    {
        if (entries.Count == 0)
        {
            return length;
        }

        var text = new ArrayBufferWriter<byte>();
        foreach (var entry in entries)
        {
            using (var json = new Utf8JsonWriter(text))
            {
                json.WriteStartObject();
                json.WriteNumber("format", Format);
                write(json, entry);
                json.WriteEndObject();
            }

            text.Write("\n"u8);
        }

        try
        {
            await store.WriteTail(name, length, text.WrittenMemory);
            return length + text.WrittenCount;
        }
        catch (StoreException lost) when (lost.Trouble == StoreTrouble.Damaged && length > 0)
        {
            // Earlier lines have gone, which is no reason to roll a run back.
            return await Append(store, name, 0, entries, write);
        }
    }

    /// <summary>The whole lines among so many bytes of any text file, which may be growing or not yet there.</summary>
    public static async Task<ReadOnlyMemory<byte>> ReadLines(IRunStore store, string name, long offset, int mostBytes)
    {
        try
        {
            var bytes = await store.Read(name, offset, mostBytes);
            return bytes.AsMemory(0, Array.LastIndexOf(bytes, (byte)'\n') + 1);
        }
        catch (StoreException missing) when (missing.Trouble == StoreTrouble.Damaged)
        {
            return default;
        }
    }
}
