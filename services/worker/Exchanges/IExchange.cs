using System.Buffers;
using Holdfast.Engine;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Worker.Exchanges;

/// <summary>
/// Carries notices and batches between the shards of one round. Exchanges are numbered from 0. A shard's backup posts
/// and collects under the shard's own number, and of two posts the first counts.
/// </summary>
public interface IExchange : IDisposable
{
    /// <summary>Whether some shard has failed and will post no more.</summary>
    bool IsAbandoned { get; }

    void Post(int shard, long exchange, IMail mail);

    /// <summary>Gives every shard's notice and this shard's batches, if all have come. It never waits.</summary>
    /// <param name="room">The caller's own. The batches may be put in it.</param>
    bool TryCollect(
        int shard,
        long exchange,
        ArrayBufferWriter<byte> room,
        out ReadOnlySpan<byte> notices,
        out ReadOnlySpan<byte> batches);

    /// <summary>Keeps a shard as it was at the start of the round, for any backup that it has or gets.</summary>
    /// <param name="start">Null between iterations.</param>
    void OfferStart(int shard, ShardSnapshot? start);

    /// <summary>For a backup. It never waits.</summary>
    bool TryTakeStart(int shard, out ShardSnapshot? start);

    /// <summary>Takes in a repeat of the round, which may name a new backup, and asks for what may be lost.</summary>
    void Follow(RoundOpened round);

    void Abandon();
}

/// <summary>The data plane: how this process's workers reach the others without the bus.</summary>
public interface IWorkerLinks
{
    /// <param name="before">That of the round before, which every shard has finished with.</param>
    /// <param name="wake">Called when a collection that had to wait may now succeed.</param>
    IExchange OpenExchange(RoundOpened round, IExchange? before, Action wake);

    /// <summary>Whether a worker in another process answers in time.</summary>
    Task<bool> Reach(string worker, TimeSpan patience);
}

internal sealed class SharedMemoryLinks : IWorkerLinks
{
    public IExchange OpenExchange(RoundOpened round, IExchange? before, Action wake) =>
        new SharedMemoryExchange(round, before as SharedMemoryExchange, wake);

    public Task<bool> Reach(string worker, TimeSpan patience) => Task.FromResult(false);
}
