namespace Holdfast.Platform.Tests;

/// <summary>A test with a folder of its own.</summary>
public abstract class FolderTest : IDisposable
{
    protected static CancellationToken Stop => TestContext.Current.CancellationToken;

    protected string Folder { get; } = Directory.CreateTempSubdirectory("holdfast-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(params string[] names) => Path.Combine([Folder, .. names]);

    protected string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }
}
