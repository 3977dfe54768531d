namespace Holdfast.Hosting;

/// <summary>Keeps a run's items as files in its results folder.</summary>
public sealed class FolderStore(string folder) : IRunStore
{
    public Task Put(string name, ReadOnlyMemory<byte> bytes) => WriteTail(name, 0, bytes);

    public Task<byte[]> Get(string name) => Task.FromResult(File.ReadAllBytes(PathOf(name)));

    public Task WriteTail(string name, long offset, ReadOnlyMemory<byte> bytes)
    {
        var path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
        if (RandomAccess.GetLength(file) < offset)
        {
            throw new IOException($"{path} was shortened or removed while the run was writing it.");
        }

        RandomAccess.Write(file, bytes.Span, offset);
        RandomAccess.SetLength(file, offset + bytes.Length);
        return Task.CompletedTask;
    }

    public Task Delete(string name)
    {
        if (File.Exists(PathOf(name)))
        {
            File.Delete(PathOf(name));
        }

        return Task.CompletedTask;
    }

    private string PathOf(string name) => Path.Combine(folder, name);
}
