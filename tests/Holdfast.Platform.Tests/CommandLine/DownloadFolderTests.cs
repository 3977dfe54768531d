using Holdfast.Cli.Remote;
using Holdfast.Embedded;

namespace Holdfast.Platform.Tests.CommandLine;

public sealed class DownloadFolderTests : FolderTest
{
    [Fact]
    public void Not_even_force_fetches_into_the_folder_of_a_live_run()
    {
        using var live = WorkFolder.Lock(Folder);

        var refusal = Assert.Throws<BadInputException>(new DownloadFolder(Folder, MayOverwrite: true).Check);

        Assert.Contains("Another run is using this folder", refusal.Message);
    }
}
