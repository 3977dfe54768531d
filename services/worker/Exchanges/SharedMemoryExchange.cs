using System.Buffers;
using Holdfast.Engine;

namespace Holdfast.Worker.Exchanges;

/// <summary>
/// Carries a step's notices and batches between the shards of one process. Two sets of buffers are enough: a shard
/// posts to a set again only after every shard has posted the step between, and so has finished reading it.
/// </summary>
internal sealed class SharedMemoryExchange(int shards, Action wakeWorkers) : IExchange
{
    private readonly Postings[] postings = [new(shards), new(shards)];
    private readonly ArrayBufferWriter<byte>[] collected = NewBuffers(shards);
    private long exchangesComplete;
    private volatile bool isAbandoned;

    public bool IsAbandoned => isAbandoned;

    public void Abandon()
    {
        isAbandoned = true;
        wakeWorkers();
    }

    public void AskAgain()
    {
        // Nothing is ever lost in memory.
    }

    public void Dispose()
    {
    }

    public void Post(int shard, long exchange, IMail mail)
    {
        var step = postings[exchange % 2];
        Refill(step.Notices[shard], mail.Notice);
        for (var destination = 0; destination < shards; destination++)
        {
            Refill(step.Batches[destination][shard], mail.BatchFor(destination));
        }

        if (Interlocked.Increment(ref step.Posted) == shards)
        {
            step.Posted = 0;
            Join(step.Notices, step.JoinedNotices);
            Volatile.Write(ref exchangesComplete, exchange + 1);
            wakeWorkers();
        }
    }

    public bool TryCollect(int shard, long exchange, out ReadOnlySpan<byte> notices, out ReadOnlySpan<byte> batches)
    {
        if (Volatile.Read(ref exchangesComplete) <= exchange)
        {
            notices = batches = default;
            return false;
        }

        var step = postings[exchange % 2];
        Join(step.Batches[shard], collected[shard]);
        notices = step.JoinedNotices.WrittenSpan;
        batches = collected[shard].WrittenSpan;
        return true;
    }

    private static ArrayBufferWriter<byte>[] NewBuffers(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new ArrayBufferWriter<byte>())];

    private static void Refill(ArrayBufferWriter<byte> buffer, ReadOnlySpan<byte> bytes)
    {
        buffer.ResetWrittenCount();
        Append(buffer, bytes);
    }

    private static void Join(ArrayBufferWriter<byte>[] parts, ArrayBufferWriter<byte> whole)
    {
        whole.ResetWrittenCount();
        foreach (var part in parts)
        {
            Append(whole, part.WrittenSpan);
        }
    }

    private static void Append(ArrayBufferWriter<byte> buffer, ReadOnlySpan<byte> bytes)
    {
        // Even an empty write would make the buffer allocate, and most pairs of shards never speak.
        if (!bytes.IsEmpty)
        {
            bytes.CopyTo(buffer.GetSpan(bytes.Length));
            buffer.Advance(bytes.Length);
        }
    }

    private sealed class Postings(int shards)
    {
        public int Posted;

        public ArrayBufferWriter<byte>[] Notices { get; } = NewBuffers(shards);

        public ArrayBufferWriter<byte> JoinedNotices { get; } = new();

        /// <summary>By destination, then source.</summary>
        public ArrayBufferWriter<byte>[][] Batches { get; } =
            [.. Enumerable.Range(0, shards).Select(_ => NewBuffers(shards))];
    }
}
