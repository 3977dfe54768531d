using System.Text.Json.Nodes;

namespace Holdfast.Results;

/// <summary>A file with a JSON object on each line. It differs from run to run, so it is not in the digest.</summary>
public static class JsonLinesFile
{
    private const int Format = 1;

    /// <returns>The file's new length. Repeating the call changes nothing.</returns>
    public static async Task<long> Append(IRunStore store, string name, long length, IEnumerable<JsonObject> entries)
    {
        var text = new ArrayBufferWriter<byte>();
        foreach (var entry in entries)
        {
            entry.Insert(0, "format", Format);
            text.Write(Encoding.UTF8.GetBytes($"{entry.ToJsonString()}\n"));
        }

        if (text.WrittenCount == 0)
        {
            return length;
        }

        try
        {
            await store.WriteTail(name, length, text.WrittenMemory);
            return length + text.WrittenCount;
        }
        catch (StoreException lost) when (lost.Trouble == StoreTrouble.Damaged && length > 0)
        {
            // Earlier lines have gone, which is no reason to roll a run back.
            await store.WriteTail(name, 0, text.WrittenMemory);
            return text.WrittenCount;
        }
    }

    /// <summary>Adds a key, unless its value is null.</summary>
    internal static JsonObject With(this JsonObject entry, string key, JsonNode? value)
    {
        if (value is not null)
        {
            entry.Add(key, value);
        }

        return entry;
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
