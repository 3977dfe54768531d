using Holdfast.Engine;

namespace Holdfast.Worker.Exchanges;

/// <summary>Carries notices and batches between the shards of one epoch. Exchanges are numbered from 0.</summary>
public interface IExchange : IDisposable
{
    /// <summary>Whether some shard has failed and will post no more.</summary>
    bool IsAbandoned { get; }

    void Post(int shard, long exchange, IMail mail);

    /// <summary>Gives every shard's notice and this shard's batches, if all have come. It never waits.</summary>
    bool TryCollect(int shard, long exchange, out ReadOnlySpan<byte> notices, out ReadOnlySpan<byte> batches);

    void Abandon();

    /// <summary>Asks for whatever is still awaited, in case it was lost.</summary>
    void AskAgain();
}

/// <summary>The data plane: how this process's workers reach the others without the bus.</summary>
public interface IWorkerLinks
{
    /// <param name="workers">By shard.</param>
    /// <param name="wake">Called when a collection that had to wait may now succeed.</param>
    IExchange OpenExchange(Guid run, int epoch, IReadOnlyList<string> workers, Action wake);

    /// <summary>Whether a worker in another process answers in time.</summary>
    Task<bool> Reach(string worker, TimeSpan patience);
}

internal sealed class SharedMemoryLinks : IWorkerLinks
{
    public IExchange OpenExchange(Guid run, int epoch, IReadOnlyList<string> workers, Action wake) =>
        new SharedMemoryExchange(workers.Count, wake);

    public Task<bool> Reach(string worker, TimeSpan patience) => Task.FromResult(false);
}
