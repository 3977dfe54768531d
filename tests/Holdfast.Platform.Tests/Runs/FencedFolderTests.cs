using Holdfast.Embedded;
using Holdfast.Hosting;

namespace Holdfast.Platform.Tests.Runs;

public sealed class FencedFolderTests : FolderTest
{
    [Fact]
    public async Task Every_kind_of_change_is_refused_after_the_fence_and_reads_go_on()
    {
        var store = new FencedFolder(new FolderStore(Folder, "work"));
        await store.Put("item", "old"u8.ToArray());
        Func<Task>[] changes =
        [
            () => store.Put("item", "new"u8.ToArray()),
            () => store.WriteTail("item", 1, "new"u8.ToArray()),
            () => store.Delete("item"),
        ];

        await store.Fence();

        foreach (var change in changes)
        {
            Assert.Equal(StoreTrouble.Fenced, (await Assert.ThrowsAsync<StoreException>(change)).Trouble);
        }

        Assert.Equal("old"u8.ToArray(), await store.Get("item"));
    }
}
