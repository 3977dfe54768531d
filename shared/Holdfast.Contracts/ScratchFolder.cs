namespace Holdfast.Contracts;

/// <summary>
/// A private folder that is deleted when its owner has done with it. The owner locks a file beside it, so if the owner
/// is killed, whoever next makes such a folder there sees that the lock is free and deletes the old one.
/// </summary>
public sealed class ScratchFolder : IDisposable
{
    private const string TemporaryPrefix = "holdfast-scratch-";
    private const string LockSuffix = ".lock";

    private readonly FileStream held;

    /// <param name="prefix">Begins the folder's name.</param>
    public ScratchFolder(string parent, string prefix)
    {
        Directory.CreateDirectory(parent);
        RemoveAbandoned(parent, prefix);
        FullName = Path.GetFullPath(Path.Combine(parent, $"{prefix}{Guid.NewGuid():N}"));
        held = Lock(FullName, FileMode.CreateNew);
        AppDomain.CurrentDomain.ProcessExit += DisposeAtExit;
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(FullName)
            : Directory.CreateDirectory(
                FullName,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    public string FullName { get; }

    /// <summary>In the system's folder for temporary files.</summary>
    public static ScratchFolder Temporary() => new(Path.GetTempPath(), TemporaryPrefix);

    public static void RemoveAbandoned(string parent, string prefix)
    {
        var folders = Directory.GetDirectories(parent, $"{prefix}*")
            .Where(folder => Guid.TryParseExact(Path.GetFileName(folder)[prefix.Length..], "N", out _));
        foreach (var folder in folders)
        {
            Attempt(() =>
            {
                using var free = File.Exists(folder + LockSuffix) ? Lock(folder, FileMode.Open) : null;
                Directory.Delete(folder, recursive: true);
            });
        }
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= DisposeAtExit;
        Attempt(() => Directory.Delete(FullName, recursive: true));
        held.Dispose();
    }

    private static FileStream Lock(string folder, FileMode mode) =>
        new(folder + LockSuffix, mode, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);

    private static void Attempt(Action remove)
    {
        try
        {
            remove();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It is in use, or another user's. A later owner will try again.
        }
    }

    private void DisposeAtExit(object? sender, EventArgs arguments) => Dispose();
}
