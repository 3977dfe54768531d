namespace Holdfast.Contracts;

public delegate IRunStore OpenRunStore(Guid run);

/// <summary>
/// Writes anywhere in a file of a results folder. Several threads may write different stretches at once.
/// </summary>
public delegate Task WriteFileAt(string name, long offset, ReadOnlyMemory<byte> bytes);

/// <summary>
/// The named bytes of one run. The bus carries only their names. Every method may throw <see cref="StoreException"/>.
/// </summary>
public interface IRunStore
{
    Task Put(string name, ReadOnlyMemory<byte> bytes);

    /// <summary>
    /// Puts an item of results or of inputs, which is never added to. A cluster may keep these apart from the rest.
    /// </summary>
    Task PutBulk(string name, ReadOnlyMemory<byte> bytes) => Put(name, bytes);

    /// <summary>A missing item counts as damage.</summary>
    Task<byte[]> Get(string name);

    /// <summary>Up to so many bytes from the offset, and none beyond the end.</summary>
    Task<byte[]> Read(string name, long offset, int count);

    /// <summary>The same into the caller's memory.</summary>
    /// <returns>How many bytes there were.</returns>
    async ValueTask<int> ReadInto(string name, long offset, Memory<byte> room)
    {
        var bytes = await Read(name, offset, room.Length);
        bytes.CopyTo(room);
        return bytes.Length;
    }

    /// <summary>
    /// Makes these the last bytes of an item, from the given offset on. Repeating it changes nothing. An item that is
    /// shorter than the offset counts as damage.
    /// </summary>
    Task WriteTail(string name, long offset, ReadOnlyMemory<byte> bytes);

    /// <summary>Returns once the item is as safe from a power cut as the store can make it.</summary>
    Task Secure(string name);

    /// <summary>The length of every item, by name.</summary>
    Task<IReadOnlyDictionary<string, long>> List();

    /// <summary>Does nothing if there is no such item.</summary>
    Task Delete(string name);
}

public enum StoreTrouble
{
    /// <summary>It cannot be reached just now.</summary>
    Unavailable,

    /// <summary>The run is deleted or has left its folder, or the writer no longer leads its service.</summary>
    Fenced,
    Full,
    Damaged,

    /// <summary>It denies access, or cannot do what was asked. The message gives the cause and the cure.</summary>
    Refused,
}

public class StoreException(StoreTrouble trouble, string message, Exception? inner = null)
    : Exception(message, inner)
{
    // No space, and quota exceeded, on Linux and macOS; and the two codes of Windows.
    private static readonly int[] DiskFullCodes = [28, 122, 69, unchecked((int)0x80070070), unchecked((int)0x80070027)];

    public StoreTrouble Trouble => trouble;

    public static bool IsDiskFull(IOException error) => DiskFullCodes.Contains(error.HResult);
}
