using System.Buffers;
using Holdfast.Engine;
using Holdfast.Engine.Snapshots;
using Holdfast.Worker.Replicas;

namespace Holdfast.Worker.Exchanges;

/// <summary>
/// One worker's end of a round's exchanges. Batches go straight to their shards, and empty ones are not sent. Notices
/// go to the hub, which is wherever shard 0 is. It joins them, and tells each shard whose batches to wait for.
/// </summary>
internal sealed class ParcelExchange : IExchange
{
    private const int Hub = ParcelSender.Hub;

    private static readonly TimeSpan WatchPeriod = TimeSpan.FromMilliseconds(40);

    private readonly Lock gate = new();
    private readonly ParcelSender sender;
    private readonly NoticeHub hub;
    private readonly Action<string, Parcel> carry;
    private readonly Action wake;
    private readonly Action close;
    private readonly ITimer? watch;
    private readonly Dictionary<Topic, Parcel> received = [];

    /// <summary>For each shard here that has posted, the exchange that it is in.</summary>
    private readonly Dictionary<int, long> awaited = [];
    private readonly HashSet<int> awaitingStart = [];
    private readonly Dictionary<int, ShardSnapshot?> starts = [];
    private long lastExchange = long.MaxValue;
    private bool hasNews;
    private NoMajorityException? deadlock;

    public ParcelExchange(
        ParcelSender sender,
        Action<string, Parcel> carry,
        Action wake,
        Action close,
        TimeProvider clock)
    {
        this.sender = sender;
        this.carry = carry;
        this.wake = wake;
        this.close = close;
        sender.Keep = Keep;
        hub = new NoticeHub(sender.Shards);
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
        for (var to = 0; to < sender.Shards; to++)
        {
            if (mail.BatchFor(to) is { IsEmpty: false } batch)
            {
                batches.Add(sender.Prepare(own with { Destination = to, Body = sender.Own(batch) }));
            }
        }

        var notice = own with { Kind = ParcelKind.Notice, Destination = Hub, Body = mail.Notice.ToArray() };
        notice = sender.Prepare(notice with { Shards = batches.ConvertAll(batch => batch.Destination) });
        Locked(() =>
        {
            awaited[shard] = exchange;
            batches.ForEach(batch => sender.Send(batch, (mail as IEquivocatingMail)?.VersionsFor(batch.Destination)));
            sender.Send(notice);
        });
    }

    public bool TryCollect(
        int shard,
        long exchange,
        ArrayBufferWriter<byte> buffer,
        out ReadOnlySpan<byte> notices,
        out ReadOnlySpan<byte> batches)
    {
        notices = batches = default;
        lock (gate)
        {
            if (MissingFor(shard, exchange).Any())
            {
                return deadlock is null ? false : throw deadlock;
            }

            received.Remove(new(exchange, ParcelKind.Notices, Hub, shard), out var joined);
            buffer.ResetWrittenCount();
            foreach (var source in joined!.Shards)
            {
                received.Remove(new(exchange, ParcelKind.Batch, source, shard), out var batch);
                buffer.Write(batch!.Body.Span);
            }

            awaited[shard] = exchange + 1;
            notices = joined.Body.Span;
            batches = buffer.WrittenSpan;
            return true;
        }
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
            var hasCome = received.Remove(StartOf(shard), out var parcel);
            if (hasCome)
            {
                awaitingStart.Remove(shard);
            }
            else
            {
                awaitingStart.Add(shard);
            }

            start = hasCome ? SnapshotTransfer.Read(parcel!.Body.ToArray()) : null;
            return hasCome || (deadlock is null ? false : throw deadlock);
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

    private static Topic StartOf(int shard) => new(0, ParcelKind.Start, shard, shard);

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

        outgoing?.ForEach(each => carry(each.Receiver, each.Parcel));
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
        .. awaitingStart.Select(StartOf),
        .. awaited.SelectMany(each => MissingFor(each.Key, each.Value)),
        .. (sender.IsHub ? hub.Missing : []).Select(from => new Topic(hub.Exchange, ParcelKind.Notice, from, Hub)),
    ];

    private IEnumerable<Topic> MissingFor(int shard, long exchange)
    {
        var notices = new Topic(exchange, ParcelKind.Notices, Hub, shard);
        return received.TryGetValue(notices, out var joined)
            ? joined.Shards.Select(source => new Topic(exchange, ParcelKind.Batch, source, shard))
                .Where(batch => !received.ContainsKey(batch))
            : [notices];
    }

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
        if (parcel.Kind == ParcelKind.Notice)
        {
            hub.Add(parcel, sender.Blank).ForEach(joined => sender.Send(sender.Prepare(joined)));
        }
        else if (parcel.Kind == ParcelKind.Abandon)
        {
            lastExchange = Math.Min(lastExchange, parcel.Exchange);
            hasNews = true;
        }
        else if (parcel.Exchange >= awaited.GetValueOrDefault(parcel.Destination))
        {
            hasNews |= received.TryAdd(parcel.Topic, parcel);
        }
    }
}
