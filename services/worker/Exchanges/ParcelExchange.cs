using System.Buffers;
using Holdfast.Engine;
using Holdfast.Engine.Snapshots;
using Holdfast.Worker.Replicas;

namespace Holdfast.Worker.Exchanges;

/// <summary>
/// One worker's end of a round's exchanges. Batches go straight to their shards, and empty ones are not sent. Notices
/// go through the <see cref="NoticeTree"/>.
/// </summary>
internal sealed class ParcelExchange : IExchange
{
    private static readonly TimeSpan WatchPeriod = TimeSpan.FromMilliseconds(40);

    private readonly Lock gate = new();
    private readonly ParcelSender sender;
    private readonly CarryParcels carry;
    private readonly Action wake;
    private readonly Action close;
    private readonly ITimer? watch;
    private readonly ParcelInbox inbox = new();

    /// <summary>For each shard here that has posted.</summary>
    private readonly Dictionary<int, NoticeNode> nodes = [];
    private readonly HashSet<int> awaitingStart = [];
    private readonly Dictionary<int, ShardSnapshot?> starts = [];
    private long lastExchange = long.MaxValue;
    private bool hasNews;
    private volatile NoMajorityException? deadlock;

    public ParcelExchange(
        ParcelSender sender,
        CarryParcels carry,
        Action wake,
        Action close,
        TimeProvider clock)
    {
        this.sender = sender;
        this.carry = carry;
        this.wake = wake;
        this.close = close;
        sender.Keep = Keep;
        watch = sender is ReplicaParcelSender replicas
            ? clock.CreateTimer(_ => Locked(() => Watch(replicas)), null, WatchPeriod, WatchPeriod)
            : null;
    }

    public ParcelSender ParcelSender => sender;

    public bool EndsBefore(long exchange) => Volatile.Read(ref lastExchange) < exchange;

    public void Post(int shard, long exchange, IMail mail)
    {
        var own = sender.Blank with { Kind = ParcelKind.Batch, Exchange = exchange, Source = shard };
        var batches = new List<Parcel>();
        sender.BeginExchange();
        for (var to = 0; to < sender.Shards; to++)
        {
            if (mail.BatchFor(to) is { IsEmpty: false } batch)
            {
                batches.Add(sender.Prepare(own with { Destination = to, Body = sender.Own(batch) }));
            }
        }

        var notice = own with
        {
            Kind = ParcelKind.Notice,
            Body = sender.Own(mail.Notice),
            Batches = [.. batches.Select(batch => new BatchCount(batch.Destination, 1))],
        };
        Locked(() =>
        {
            batches.ForEach(batch => sender.Send(batch, (mail as IEquivocatingMail)?.VersionsFor(batch.Destination)));
            sender.Record(notice);
            (nodes.GetValueOrDefault(shard) ?? (nodes[shard] = new NoticeNode(shard, sender, inbox))).Begin(notice);
        });
    }

    public bool TryCollect(
        int shard,
        long exchange,
        ArrayBufferWriter<byte> buffer,
        out ReadOnlySpan<byte> notices,
        out ReadOnlySpan<byte> batches)
    {
        NoticeNode? finished = null;
        Locked(() =>
        {
            if (nodes[shard].TryFinish())
            {
                finished = nodes[shard];
                Join(inbox.Find(exchange, ParcelKind.Batch, shard), buffer);
                inbox.Finish(exchange, shard);
            }
        });
        notices = finished is null ? default : finished.Notices;
        batches = finished is null ? default : buffer.WrittenSpan;
        return finished is not null || (deadlock is null ? false : throw deadlock);
    }

    public void OfferStart(int shard, ShardSnapshot? start) => Locked(() =>
    {
        starts[shard] = start;
        SendStart(shard);
    });

    public bool TryTakeStart(int shard, out ShardSnapshot? start)
    {
        lock (gate)
        {
            var parcel = inbox.Find(0, ParcelKind.Start, shard).FirstOrDefault();
            if (parcel is not null)
            {
                awaitingStart.Remove(shard);
            }
            else
            {
                awaitingStart.Add(shard);
            }

            start = parcel is null ? null : SnapshotTransfer.Read(parcel.Body.ToArray());
            return parcel is not null || (deadlock is null ? false : throw deadlock);
        }
    }

    public void Receive(Parcel parcel) => Locked(parcel.Kind is ParcelKind.Resend or ParcelKind.Fetch
        ? () => sender.Resend(parcel)
        : () => sender.Admit(parcel));

    public void Follow(RoundOpened round) => Locked(() =>
    {
        var backedUp = sender.Follow(round);
        backedUp.ForEach(SendStart);
        foreach (var topic in backedUp.Count == 0 ? ListMissing() : [])
        {
            sender.Ask(topic.Source, topic.Exchange, topic.Destination);
        }
    });

    public void Abandon(int shard, long exchange)
    {
        var abandonment = sender.Blank with { Kind = ParcelKind.Abandon, Exchange = exchange, Source = shard };
        Locked(() => sender.Send(sender.Prepare(abandonment with { Destination = ParcelSender.Everyone })));
    }

    public ExchangeSummary? SummaryFor(int shard)
    {
        lock (gate)
        {
            return (sender as ReplicaParcelSender)?.SummaryFor(shard);
        }
    }

    public void Dispose()
    {
        watch?.Dispose();
        close();
    }

    private static void Join(IList<Parcel> batches, ArrayBufferWriter<byte> buffer)
    {
        buffer.ResetWrittenCount();
        foreach (var batch in batches)
        {
            buffer.Write(batch.Body.Span);
            if (batch.Rented is { } array)
            {
                ArrayPool<byte>.Shared.Return(array);
            }
        }
    }

    private void Locked(Action act)
    {
        List<(string Receiver, Parcel Parcel)>? outgoing;
        bool mustWake;
        lock (gate)
        {
            act();
            outgoing = sender.TakeOutgoing();
            mustWake = hasNews;
            hasNews = false;
        }

        if (outgoing is not null)
        {
            carry(outgoing);
        }

        if (mustWake)
        {
            wake();
        }
    }

    private void Watch(ReplicaParcelSender replicas)
    {
        replicas.FetchLatePayloads();
        var deadlocks = ListMissing().Select(replicas.FindDeadlock).OfType<NoMajorityException>();
        if (deadlock is null && deadlocks.FirstOrDefault() is { } found)
        {
            deadlock = found;
            hasNews = true;
        }
    }

    private List<Topic> ListMissing() =>
    [
        .. awaitingStart.Select(shard => new Topic(0, ParcelKind.Start, shard, shard)),
        .. nodes.Values.SelectMany(node => node.ListMissing()),
    ];

    private void SendStart(int shard)
    {
        if (sender.WantsStart(shard) && starts.Remove(shard, out var start))
        {
            var parcel = sender.Blank with { Kind = ParcelKind.Start, Source = shard, Destination = shard };
            sender.Send(sender.Prepare(parcel with { Body = SnapshotTransfer.Write(start) }));
        }
    }

    private void Keep(Parcel parcel)
    {
        if (parcel.Kind == ParcelKind.Abandon)
        {
            lastExchange = Math.Min(lastExchange, parcel.Exchange);
            hasNews = true;
        }
        else
        {
            hasNews |= inbox.Add(parcel);
        }
    }
}
