using System.Buffers;
using Holdfast.Engine;
using Holdfast.Engine.Snapshots;
using Holdfast.Hosting;

namespace Holdfast.Worker.Exchanges;

/// <summary>
/// One process's end of a round's exchanges. Batches go straight to their shards, and empty ones are not sent. Notices
/// go to the hub, which is shard 0's worker. It joins them, and tells each shard whose batches to wait for.
/// </summary>
internal sealed class ParcelExchange : IExchange
{
    private const int Hub = Dispatch.Hub;

    private readonly Lock gate = new();
    private readonly Dispatch dispatch;
    private readonly NoticeHub hub;
    private readonly Action wake;
    private readonly Action close;
    private readonly Dictionary<(long Exchange, ParcelKind Kind, int Source, int Destination), Parcel> received = [];

    /// <summary>For each shard here that has posted, the exchange that it is in.</summary>
    private readonly Dictionary<int, long> awaited = [];
    private readonly HashSet<int> awaitingStart = [];
    private readonly Dictionary<int, ShardSnapshot?> starts = [];
    private volatile bool isAbandoned;

    public ParcelExchange(string worker, RoundOpened round, IParcelPost post, Action wake, Action close)
    {
        (this.wake, this.close) = (wake, close);
        dispatch = new Dispatch(worker, round, post, Keep);
        hub = new NoticeHub(round.Orders.Count);
    }

    public bool IsAbandoned => isAbandoned;

    public void Post(int shard, long exchange, IMail mail)
    {
        lock (gate)
        {
            awaited[shard] = exchange;
            var own = dispatch.Blank with { Kind = ParcelKind.Batch, Exchange = exchange, Source = shard };
            var destinations = new List<int>();
            for (var to = 0; to < dispatch.Shards; to++)
            {
                if (mail.BatchFor(to) is { IsEmpty: false } batch)
                {
                    dispatch.Send(own with { Destination = to, Body = batch.ToArray() });
                    destinations.Add(to);
                }
            }

            var notice = own with { Kind = ParcelKind.Notice, Destination = Hub };
            dispatch.Send(notice with { Shards = destinations, Body = mail.Notice.ToArray() });
        }
    }

    public bool TryCollect(
        int shard,
        long exchange,
        ArrayBufferWriter<byte> room,
        out ReadOnlySpan<byte> notices,
        out ReadOnlySpan<byte> batches)
    {
        notices = batches = default;
        lock (gate)
        {
            if (MissingFor(shard, exchange).Any())
            {
                return false;
            }

            received.Remove((exchange, ParcelKind.Notices, Hub, shard), out var joined);
            room.ResetWrittenCount();
            foreach (var source in joined!.Shards)
            {
                received.Remove((exchange, ParcelKind.Batch, source, shard), out var batch);
                room.Write(batch!.Body.Span);
            }

            awaited[shard] = exchange + 1;
            notices = joined.Body.Span;
            batches = room.WrittenSpan;
            return true;
        }
    }

    public void OfferStart(int shard, ShardSnapshot? start)
    {
        lock (gate)
        {
            starts[shard] = start;
            SendStart(shard);
        }
    }

    public bool TryTakeStart(int shard, out ShardSnapshot? start)
    {
        lock (gate)
        {
            var hasCome = received.Remove((0, ParcelKind.Start, shard, shard), out var parcel);
            _ = hasCome ? awaitingStart.Remove(shard) : awaitingStart.Add(shard);
            start = hasCome ? TravellingState.Read(parcel!.Body.ToArray()) : null;
            return hasCome;
        }
    }

    public void Receive(Parcel parcel)
    {
        lock (gate)
        {
            if (parcel.Kind == ParcelKind.Resend)
            {
                dispatch.Resend(parcel, isAbandoned);
            }
            else if (parcel.Kind == ParcelKind.Abandon)
            {
                isAbandoned = true;
            }
            else
            {
                Keep(parcel);
            }
        }

        wake();
    }

    public void Follow(RoundOpened round)
    {
        lock (gate)
        {
            var backedUp = dispatch.Follow(round);
            backedUp.ForEach(SendStart);
            if (backedUp.Count == 0)
            {
                AskAgain();
            }
        }
    }

    public void Abandon()
    {
        lock (gate)
        {
            isAbandoned = true;
            dispatch.TellAll(ParcelKind.Abandon);
        }
    }

    public void Dispose() => close();

    private void AskAgain()
    {
        foreach (var shard in awaitingStart)
        {
            dispatch.Ask(shard, exchange: 0, destination: shard);
        }

        foreach (var (shard, exchange) in awaited)
        {
            MissingFor(shard, exchange).ToList().ForEach(source => dispatch.Ask(source, exchange, shard));
        }

        foreach (var source in dispatch.IsHub ? hub.Missing : [])
        {
            dispatch.Ask(source, hub.Exchange, Hub);
        }
    }

    private IEnumerable<int> MissingFor(int shard, long exchange) =>
        received.TryGetValue((exchange, ParcelKind.Notices, Hub, shard), out var joined)
            ? joined.Shards.Where(source => !received.ContainsKey((exchange, ParcelKind.Batch, source, shard)))
            : [Hub];

    private void SendStart(int shard)
    {
        if (dispatch.HasBackup(shard) && starts.Remove(shard, out var start))
        {
            var parcel = dispatch.Blank with { Kind = ParcelKind.Start, Source = shard, Destination = shard };
            dispatch.Send(parcel with { Body = TravellingState.Write(start) });
        }
    }

    private void Keep(Parcel parcel)
    {
        if (parcel.Kind == ParcelKind.Notice)
        {
            hub.Add(parcel, dispatch.Blank).ForEach(dispatch.Send);
        }
        else if (parcel.Exchange >= awaited.GetValueOrDefault(parcel.Destination))
        {
            received.TryAdd((parcel.Exchange, parcel.Kind, parcel.Source, parcel.Destination), parcel);
        }
    }
}
