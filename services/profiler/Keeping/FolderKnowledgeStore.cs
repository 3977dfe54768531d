using Holdfast.Hosting;

namespace Holdfast.Profiler.Keeping;

/// <summary>A user's knowledge, in a file for each of the models that were last run.</summary>
public sealed class FolderKnowledgeStore(string folder) : IKnowledgeStore
{
    public const string Variable = "HOLDFAST_CACHE";
    public const int MostModels = 32;

    private const string Extension = ".learned";

    /// <returns>Null if the user wants nothing kept, or has no home.</returns>
    public static FolderKnowledgeStore? OfUser() =>
        (Variables.Text(Variable) ?? FindUsualCache()) is { } cache and not "none"
            ? new FolderKnowledgeStore(Path.Combine(cache, "forecasts"))
            : null;

    public byte[]? Read(string key) =>
        new FileInfo(PathOf(key)) is { Exists: true, Length: <= KnowledgeFormat.MostBytes } file
            ? File.ReadAllBytes(file.FullName)
            : null;

    public void Write(string key, byte[] bytes)
    {
        // A process exits without waiting for this. With one name, what it leaves is written over by the next.
        var path = PathOf(key);
        var draft = PathOf(key) + ".draft";
        var isNew = !File.Exists(path);
        Directory.CreateDirectory(folder);
        using (var file = File.OpenHandle(draft, FileMode.Create, FileAccess.Write, FileShare.None))
        {
            RandomAccess.Write(file, bytes, fileOffset: 0);
        }

        File.Move(draft, path, overwrite: true);
        if (isNew)
        {
            DropOldest();
        }
    }

    private static string? FindUsualCache()
    {
        if (OperatingSystem.IsWindows())
        {
            return Below(Variables.Text("LOCALAPPDATA"), "holdfast");
        }

        var usual = OperatingSystem.IsMacOS() ? "Library/Caches/holdfast" : ".cache/holdfast";
        return Below(Variables.Text("XDG_CACHE_HOME"), "holdfast") ?? Below(Variables.Text("HOME"), usual);
    }

    private static string? Below(string? root, string name) =>
        Path.IsPathRooted(root) ? Path.Combine(root, name) : null;

    private void DropOldest()
    {
        var files = new DirectoryInfo(folder).GetFiles($"*{Extension}*");
        Array.Sort(files, (one, other) => other.LastWriteTimeUtc.CompareTo(one.LastWriteTimeUtc));
        foreach (var file in files.Skip(MostModels))
        {
            file.Delete();
        }
    }

    private string PathOf(string key) => Path.Combine(folder, key + Extension);
}
