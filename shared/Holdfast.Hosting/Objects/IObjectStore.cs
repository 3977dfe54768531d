namespace Holdfast.Hosting;

/// <summary>
/// Where a cluster keeps results and uploads, if not in Redis. An object is written whole, and never changed. Every
/// method may throw <see cref="StoreException"/>.
/// </summary>
internal interface IObjectStore
{
    /// <summary>A reader finds all of it or none.</summary>
    Task Put(string key, ReadOnlyMemory<byte> bytes);

    /// <summary>Up to so many bytes from the offset. A missing object counts as damage.</summary>
    Task<byte[]> Read(string key, long offset, int count);

    /// <returns>The length of each object under the folder, by the rest of its key.</returns>
    Task<Dictionary<string, long>> List(string folder);

    /// <summary>Does nothing if there is no such object.</summary>
    Task Delete(string key);

    Task DeleteFolder(string folder);
}
