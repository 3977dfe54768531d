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

    [Fact]
    public void What_a_killed_fetch_left_is_cleared_by_the_next_and_a_live_ones_folder_is_not()
    {
        using var live = new ScratchFolder(Folder, ".holdfast-");
        var abandoned = Directory.CreateDirectory(PathOf($".holdfast-{Guid.NewGuid():N}")).FullName;
        Write(Path.Combine(abandoned, "daily.csv"), "Run");
        Write($"{abandoned}.lock", "");
        var own = Directory.CreateDirectory(PathOf(".holdfast-notes")).FullName;

        new DownloadFolder(Folder, MayOverwrite: false).Check();

        string[] left = [live.FullName, $"{live.FullName}.lock", own];
        Assert.Equal(left.Order(), Directory.GetFileSystemEntries(Folder).Order());
    }
}
