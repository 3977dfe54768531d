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
    /// <summary>Whether a shard has failed before this exchange, so that it can never complete.</summary>
    bool EndsBefore(long exchange);

    void Post(int shard, long exchange, IMail mail);

    /// <summary>Gives every shard's notice and this shard's batches, if all have come. It never waits.</summary>
    /// <exception cref="Replicas.NoMajorityException">The replicas cannot agree.</exception>
    /// <param name="buffer">The caller's buffer, which the batches may be copied into.</param>
    bool TryCollect(
        int shard,
        long exchange,
        ArrayBufferWriter<byte> buffer,
        out ReadOnlySpan<byte> notices,
        out ReadOnlySpan<byte> batches);

    /// <summary>Keeps a shard as it was at the start of the round, for any backup that it has or gets.</summary>
    /// <param name="start">Null between iterations.</param>
    void OfferStart(int shard, ShardSnapshot? start);

    /// <summary>For a backup. It never waits.</summary>
    bool TryTakeStart(int shard, out ShardSnapshot? start);

    /// <summary>Takes in a repeat of the round, which may name a new backup, and asks for what may be lost.</summary>
    void Follow(RoundOpened round);

    /// <param name="exchange">The last that the shard has posted in.</param>
    void Abandon(int shard, long exchange);

    /// <returns>Null unless the round is replicated.</returns>
    ExchangeSummary? SummaryFor(int shard);
}

/// <summary>What a copy's ballot says of its exchanges.</summary>
/// <param name="PayloadBytes">The size of all batches that it received, duplicates included.</param>
/// <param name="Liars">Workers that sent its worker something that was outvoted.</param>
public sealed record ExchangeSummary(string BatchHash, long PayloadBytes, IReadOnlyList<string> Liars);

/// <summary>The mail of a rehearsed liar, which may tell each copy of a shard something else.</summary>
internal interface IEquivocatingMail : IMail
{
    /// <returns>The batch by the receiving copy's place among its shard's, or null if all get the same.</returns>
    Func<int, byte[]>? VersionsFor(int destination);
}

/// <summary>The data plane: how this process's workers reach the others without the bus.</summary>
public interface IWorkerLinks
{
    /// <param name="worker">Among replicas, each worker has its own exchange.</param>
    /// <param name="before">That of the round before, which every shard has finished with.</param>
    /// <param name="wake">Called when a collection that had to wait may now succeed.</param>
    IExchange OpenExchange(RoundOpened round, string worker, IExchange? before, Action wake);

    /// <summary>Whether a worker in another process answers in time.</summary>
    Task<bool> Reach(string worker, TimeSpan timeout);

    /// <returns>A warning for the user, if some of the round's batches have to go by a slower way.</returns>
    string? DescribeDetour(RoundOpened round) => null;

    /// <summary>Takes in whatever has arrived, for a worker that is waiting. It never blocks.</summary>
    /// <returns>False if nothing can arrive this way, so that there is no use in calling it again.</returns>
    bool Poll() => false;

    /// <summary>Says that the worker is about to block, and must be woken by whatever arrives.</summary>
    void StopPolling()
    {
    }
}
