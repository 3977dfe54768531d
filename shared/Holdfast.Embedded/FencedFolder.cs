using Holdfast.Hosting;

namespace Holdfast.Embedded;

/// <summary>
/// The folder as one run's services see it. A run that is cancelled, suspended or failed does not wait for its
/// workers, and a late write would land in a folder that the caller has deleted or given to another run.
/// </summary>
internal sealed class FencedFolder(FolderStore folder) : IRunStore
{
    private readonly Lock gate = new();
    private readonly TaskCompletionSource quiet = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int changesUnderWay;
    private bool isFenced;

    public Task Put(string name, ReadOnlyMemory<byte> bytes) => Change(() => folder.Put(name, bytes));

    public Task WriteTail(string name, long offset, ReadOnlyMemory<byte> bytes) =>
        Change(() => folder.WriteTail(name, offset, bytes));

    public Task WriteAt(string name, long offset, ReadOnlyMemory<byte> bytes) =>
        Change(() => folder.WriteAt(name, offset, bytes));

    public Task Delete(string name) => Change(() => folder.Delete(name));

    public Task Secure(string name) => folder.Secure(name);

    public Task<byte[]> Get(string name) => folder.Get(name);

    public Task<byte[]> Read(string name, long offset, int count) => folder.Read(name, offset, count);

    public ValueTask<int> ReadInto(string name, long offset, Memory<byte> room) => folder.ReadInto(name, offset, room);

    public Task<IReadOnlyDictionary<string, long>> List() => folder.List();

    /// <summary>Refuses all further changes, and ends when those under way have.</summary>
    public Task Fence()
    {
        lock (gate)
        {
            isFenced = true;
            return changesUnderWay == 0 ? Task.CompletedTask : quiet.Task;
        }
    }

    private async Task Change(Func<Task> change)
    {
        lock (gate)
        {
            if (isFenced)
            {
                throw new StoreException(StoreTrouble.Fenced, "The run has ended.");
            }

            changesUnderWay++;
        }

        try
        {
            await change();
        }
        finally
        {
            lock (gate)
            {
                if (--changesUnderWay == 0 && isFenced)
                {
                    quiet.TrySetResult();
                }
            }
        }
    }
}
