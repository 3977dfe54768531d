using System.Buffers;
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

    [Fact]
    public async Task The_fence_waits_for_a_write_that_is_under_way()
    {
        var store = new FencedFolder(new FolderStore(Folder, "work"));
        using var bytes = new HeldBytes([1, 2, 3]);
        var writing = Task.Run(() => store.Put("item", bytes.Memory), Stop);
        await bytes.Reached.Task.WaitAsync(Stop);

        var fencing = store.Fence();
        var hasWaited = !fencing.IsCompleted;
        bytes.Released.SetResult();
        await fencing.WaitAsync(Stop);

        Assert.True(hasWaited);
        Assert.Equal([1, 2, 3], await store.Get("item"));
        await writing;
    }

    /// <summary>Holds up whoever looks at them.</summary>
    private sealed class HeldBytes(byte[] bytes) : MemoryManager<byte>
    {
        public TaskCompletionSource Reached { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Released { get; } = new();

        public override Memory<byte> Memory => CreateMemory(bytes.Length);

        public override Span<byte> GetSpan()
        {
            Reached.TrySetResult();
            Released.Task.Wait();
            return bytes;
        }

        public override MemoryHandle Pin(int elementIndex = 0) => throw new NotSupportedException();

        public override void Unpin() => throw new NotSupportedException();

        protected override void Dispose(bool disposing) => Released.TrySetResult();
    }
}
