using System.Buffers;
using Holdfast.Engine;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Worker.Exchanges;

/// <summary>Carries a round's notices and batches between the shards of one process.</summary>
internal sealed class SharedMemoryExchange : IExchange
{
    private readonly int shards;
    private readonly Action wakeWorkers;

    /// <summary>
    /// Without backups two sets of buffers are enough: a shard posts to a set again only after every shard has posted
    /// the step between, and so has finished reading it. With them, every exchange is kept for a replay.
    /// </summary>
    private readonly Postings[]? inTurn;
    private readonly List<Postings> kept = [];
    private readonly Dictionary<int, ShardSnapshot?> starts = [];
    private readonly Lock gate = new();
    private long exchangesComplete;
    private long lastExchange = long.MaxValue;

    public SharedMemoryExchange(RoundOpened round, SharedMemoryExchange? before, Action wakeWorkers)
    {
        shards = round.Orders.Count;
        this.wakeWorkers = wakeWorkers;
        if (!round.AllowsBackups)
        {
            inTurn = before?.inTurn is [var first, _] && first.Shards == shards
                ? before.inTurn
                : [new(shards), new(shards)];
        }
    }

    public bool EndsBefore(long exchange) => Volatile.Read(ref lastExchange) < exchange;

    public ExchangeSummary? SummaryFor(int shard) => null;

    public void Abandon(int shard, long exchange)
    {
        // No shard gets further than the first to fail, so all that fail name the same exchange.
        Volatile.Write(ref lastExchange, exchange);
        wakeWorkers();
    }

    public void Follow(RoundOpened round)
    {
        // Nothing is ever lost in memory, and a backup reads what its shard reads.
    }

    public void Dispose()
    {
    }

    public void Post(int shard, long exchange, IMail mail)
    {
        var postings = PostingsOf(exchange);
        if ((inTurn is not null || postings.TryClaim(shard)) && postings.Add(shard, mail))
        {
            Volatile.Write(ref exchangesComplete, exchange + 1);
            wakeWorkers();
        }
    }

    public bool TryCollect(
        int shard,
        long exchange,
        ArrayBufferWriter<byte> buffer,
        out ReadOnlySpan<byte> notices,
        out ReadOnlySpan<byte> batches)
    {
        if (Volatile.Read(ref exchangesComplete) <= exchange)
        {
            notices = batches = default;
            return false;
        }

        var postings = PostingsOf(exchange);
        notices = postings.Notices;
        batches = postings.BatchesFor(shard, buffer);
        return true;
    }

    public void OfferStart(int shard, ShardSnapshot? start)
    {
        lock (gate)
        {
            starts[shard] = start;
        }

        wakeWorkers();
    }

    public bool TryTakeStart(int shard, out ShardSnapshot? start)
    {
        lock (gate)
        {
            return starts.TryGetValue(shard, out start);
        }
    }

    private Postings PostingsOf(long exchange)
    {
        if (inTurn is not null)
        {
            return inTurn[exchange % 2];
        }

        lock (gate)
        {
            if (exchange == kept.Count)
            {
                kept.Add(new Postings(shards));
            }

            return kept[(int)exchange];
        }
    }
}
