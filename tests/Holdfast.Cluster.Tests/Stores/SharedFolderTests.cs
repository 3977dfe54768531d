namespace Holdfast.Cluster.Tests.Stores;

public sealed class SharedFolderTests(TestServers servers) : ObjectStoreContract(servers)
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("holdfast-");

    protected override StoreSettings Settings => new FolderSettings(folder.FullName);

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        folder.Delete(recursive: true);
    }

    [Fact]
    public async Task A_folder_that_is_not_mounted_is_not_taken_for_lost_results()
    {
        var unmounted = new SharedFolder(Path.Combine(folder.FullName, "unmounted"));

        await Expect.Trouble(StoreTrouble.Refused, () => unmounted.Read("part", 0, 1));
        await Expect.Trouble(StoreTrouble.Refused, () => unmounted.Put("part", Samples.Noise(1)));
    }
}
