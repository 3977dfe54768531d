namespace Holdfast.Hosting;

/// <summary>Keeps a run's items as files in its results folder.</summary>
/// <param name="workFolder">The one folder inside it that holds items. Others may be the user's.</param>
public sealed class FolderStore(string folder, string workFolder) : IRunStore
{
    public Task Put(string name, ReadOnlyMemory<byte> bytes) => WriteTail(name, 0, bytes);

    public Task<byte[]> Get(string name) => Use(name, File.ReadAllBytes);

    public Task<byte[]> Read(string name, long offset, int count) => Use(name, path =>
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        var bytes = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(file.Length - offset, 0, count));
        file.Position = offset;
        file.ReadExactly(bytes);
        return bytes;
    });

    public async ValueTask<int> ReadInto(string name, long offset, Memory<byte> room) => await Use(name, path =>
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        file.Position = offset;
        return file.ReadAtLeast(room.Span, room.Length, throwOnEndOfStream: false);
    });

    public Task WriteTail(string name, long offset, ReadOnlyMemory<byte> bytes) => Use(name, path =>
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
        if (RandomAccess.GetLength(file) < offset)
        {
            throw new StoreException(StoreTrouble.Damaged, $"{path} is shorter than the run left it.");
        }

        RandomAccess.Write(file, bytes.Span, offset);
        RandomAccess.SetLength(file, offset + bytes.Length);
        return true;
    });

    /// <inheritdoc cref="WriteFileAt"/>
    public Task WriteAt(string name, long offset, ReadOnlyMemory<byte> bytes) => Use(name, path =>
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        RandomAccess.Write(file, bytes.Span, offset);
        return true;
    });

    public Task Secure(string name) => Use(name, path =>
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        RandomAccess.FlushToDisk(file);
        return true;
    });

    public Task<IReadOnlyDictionary<string, long>> List() => Use<IReadOnlyDictionary<string, long>>("", _ =>
    {
        var lengths = new Dictionary<string, long>();
        foreach (var prefix in (string[])["", $"{workFolder}/"])
        {
            var listed = new DirectoryInfo(Path.Combine(folder, prefix));

            // A file may be deleted between being named and being measured.
            foreach (var file in listed.Exists ? listed.EnumerateFiles().Where(file => file.Exists) : [])
            {
                lengths[prefix + file.Name] = file.Length;
            }
        }

        return lengths;
    });

    public Task Delete(string name) => Use(name, path =>
    {
        if (File.Exists(path))
        {
            File.Delete(path);
        }

        return true;
    });

    public Task Rename(string name, string newName) => Use(newName, path =>
    {
        File.Move(Path.Combine(folder, name), path, overwrite: true);
        return true;
    });

    /// <returns>The length of each file at any depth, by its path within the subfolder.</returns>
    internal Task<Dictionary<string, long>> ListAllUnder(string subfolder) => Use(subfolder, path =>
    {
        var files = Directory.Exists(path) ? new DirectoryInfo(path).GetFiles("*", SearchOption.AllDirectories) : [];
        return files.Where(file => file.Exists)
            .ToDictionary(file => Path.GetRelativePath(path, file.FullName).Replace('\\', '/'), file => file.Length);
    });

    internal Task DeleteFolder(string subfolder) => Use(subfolder, path =>
    {
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }

        return true;
    });

    private Task<T> Use<T>(string name, Func<string, T> use)
    {
        var path = Path.Combine(folder, name);
        try
        {
            return Task.FromResult(use(path));
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new StoreException(StoreTrouble.Damaged, $"{path} is missing.", error);
        }
        catch (IOException error) when (StoreException.IsDiskFull(error))
        {
            throw new StoreException(StoreTrouble.Full, $"The disk that holds {folder} is full.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = $"{path} cannot be used: {error.GetBaseException().Message.TrimEnd('.')}.";
            const string Cure = "Close any program that has it open, and check its permissions and its disk.";
            throw new StoreException(StoreTrouble.Refused, $"{cause} {Cure}", error);
        }
    }
}
