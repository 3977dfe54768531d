namespace Holdfast.Cluster.Tests;

public sealed class FolderStoreTests : RunStoreContract
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("holdfast-store-");

    public override ValueTask InitializeAsync()
    {
        Store = new FolderStore(folder.FullName, ".work");
        return ValueTask.CompletedTask;
    }

    public override ValueTask DisposeAsync()
    {
        folder.Delete(recursive: true);
        return ValueTask.CompletedTask;
    }
}
