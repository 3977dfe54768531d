namespace Holdfast.Contracts;

public delegate IRunStore OpenRunStore(Guid run);

/// <summary>The named bytes of one run. The bus carries only their names.</summary>
public interface IRunStore
{
    Task Put(string name, ReadOnlyMemory<byte> bytes);

    Task<byte[]> Get(string name);

    /// <summary>
    /// Makes these the last bytes of an item, from the given offset on. Repeating it changes nothing.
    /// </summary>
    Task WriteTail(string name, long offset, ReadOnlyMemory<byte> bytes);

    /// <summary>Does nothing if there is no such item.</summary>
    Task Delete(string name);
}
