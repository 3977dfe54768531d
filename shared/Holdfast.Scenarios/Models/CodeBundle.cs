using System.Collections.Concurrent;
using System.IO.Compression;
using System.Security.Cryptography;

namespace Holdfast.Scenarios.Models;

/// <summary>A model's code as one zip file, which is kept with its results and sent with it to a cluster.</summary>
internal static class CodeBundle
{
    public const string FileName = "model.zip";

    private const long MostBytes = 1_000_000_000;
    private const int MostFiles = 10_000;

    /// <summary>Stands for every file's own, so that the same files give the same bundle.</summary>
    private static readonly DateTimeOffset Date = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Made afresh and for this user alone, so that nobody can plant code under a hash.</summary>
    private static readonly Lazy<ScratchFolder> Cache = new(ScratchFolder.Temporary);
    private static readonly ConcurrentDictionary<string, Lazy<string>> Folders = new();

    /// <param name="names">Relative to the folder, and inside it.</param>
    /// <exception cref="InvalidDataException">They are too many or too large.</exception>
    public static byte[] Pack(string folder, IEnumerable<string> names)
    {
        var files = names.Select(name => name.Replace('\\', '/')).Distinct().Order(StringComparer.Ordinal).ToList();
        EnsureBounded(files.ConvertAll(name => new FileInfo(Path.Join(folder, name)).Length));
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            files.ForEach(name => Add(zip, name, Path.Join(folder, name)));
        }

        return bytes.ToArray();
    }

    /// <returns>A folder that lasts as long as this process. The same bundle is unpacked only once.</returns>
    public static string Unpack(byte[] bundle)
    {
        var hash = Convert.ToHexStringLower(SHA256.HashData(bundle));
        try
        {
            var folder = Path.Join(Cache.Value.FullName, hash);
            return Folders.GetOrAdd(hash, _ => new(() => Extract(bundle, folder))).Value;
        }
        catch
        {
            // The disk may have room next time.
            Folders.TryRemove(hash, out _);
            throw;
        }
    }

    public static string Extract(byte[] bundle, string folder)
    {
        using var zip = new ZipArchive(new MemoryStream(bundle), ZipArchiveMode.Read);
        EnsureBounded([.. zip.Entries.Select(entry => entry.Length)]);
        zip.ExtractToDirectory(folder, overwriteFiles: true);
        return folder;
    }

    public static bool IsInside(string name) =>
        !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains("..");

    private static void Add(ZipArchive zip, string name, string path)
    {
        const int Readable = 0b110_100_100;
        const int Runnable = 0b111_101_101;
        var isRunnable = OperatingSystem.IsWindows() || File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute);
        var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
        entry.LastWriteTime = Date;
        entry.ExternalAttributes = (isRunnable ? Runnable : Readable) << 16;
        using var source = File.OpenRead(path);
        using var target = entry.Open();
        source.CopyTo(target);
    }

    private static void EnsureBounded(List<long> lengths)
    {
        if (lengths.Count > MostFiles || lengths.Sum(length => (double)length) > MostBytes)
        {
            throw new InvalidDataException($"A model may have at most {MostFiles:N0} files, of 1 GB in all.");
        }
    }
}
