using System.Buffers;
using Holdfast.Engine;
using Holdfast.Hosting;

namespace Holdfast.Worker.Exchanges;

/// <summary>
/// One shard's end of the exchanges between processes. Batches go straight to their shards, and empty ones are not
/// sent. Notices go to shard 0, which joins them and tells each shard whose batches to wait for. No shard can be two
/// exchanges ahead of another, so what was sent in the last two is kept, to be sent again if it is asked for.
/// </summary>
/// <param name="own">A parcel from this shard, to copy the address from.</param>
internal sealed class ParcelExchange(
    Parcel own,
    IReadOnlyList<string> workers,
    IParcelPost post,
    Action wake,
    Action close)
    : IExchange
{
    private const int Hub = 0;

    private readonly Lock gate = new();
    private readonly Dictionary<(long Exchange, ParcelKind Kind, int Source), Parcel> received = [];
    private readonly List<(long Exchange, int To, ReadOnlyMemory<byte> Bytes)> sent = [];
    private readonly ArrayBufferWriter<byte> collected = new();
    private long collectedBelow;
    private bool isAwaiting;
    private volatile bool isAbandoned;

    public bool IsAbandoned => isAbandoned;

    public void Post(int shard, long exchange, IMail mail)
    {
        lock (gate)
        {
            sent.RemoveAll(parcel => parcel.Exchange < exchange - 1);
            var destinations = new List<int>();
            for (var to = 0; to < workers.Count; to++)
            {
                if (mail.BatchFor(to) is { IsEmpty: false } batch)
                {
                    Send(to, own with { Kind = ParcelKind.Batch, Exchange = exchange, Body = batch.ToArray() });
                    destinations.Add(to);
                }
            }

            var notice = mail.Notice.ToArray();
            Send(Hub, own with { Kind = ParcelKind.Notice, Exchange = exchange, Shards = destinations, Body = notice });
            isAwaiting = true;
        }
    }

    public bool TryCollect(int shard, long exchange, out ReadOnlySpan<byte> notices, out ReadOnlySpan<byte> batches)
    {
        notices = batches = default;
        lock (gate)
        {
            if (Missing().Any())
            {
                return false;
            }

            var joined = received[(exchange, ParcelKind.Notices, Hub)];
            collected.ResetWrittenCount();
            foreach (var source in joined.Shards)
            {
                collected.Write(received[(exchange, ParcelKind.Batch, source)].Body.Span);
            }

            foreach (var key in received.Keys.Where(key => key.Exchange == exchange).ToList())
            {
                received.Remove(key);
            }

            (collectedBelow, isAwaiting) = (exchange + 1, false);
            notices = joined.Body.Span;
            batches = collected.WrittenSpan;
            return true;
        }
    }

    public void Receive(Parcel parcel)
    {
        lock (gate)
        {
            if (parcel.Kind == ParcelKind.Resend)
            {
                Resend(parcel);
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

    public void Abandon()
    {
        isAbandoned = true;
        foreach (var worker in workers.Where(worker => worker != own.Sender))
        {
            post.Send(worker, (own with { Kind = ParcelKind.Abandon }).Write());
        }
    }

    public void AskAgain()
    {
        lock (gate)
        {
            foreach (var source in isAwaiting ? Missing() : [])
            {
                post.Send(workers[source], (own with { Kind = ParcelKind.Resend, Exchange = collectedBelow }).Write());
            }
        }
    }

    public void Dispose() => close();

    /// <summary>The shards whose parcels the present exchange waits for.</summary>
    private IEnumerable<int> Missing()
    {
        if (received.TryGetValue((collectedBelow, ParcelKind.Notices, Hub), out var joined))
        {
            return joined.Shards.Where(source => !received.ContainsKey((collectedBelow, ParcelKind.Batch, source)));
        }

        return own.Source == Hub ? WithoutNotice(collectedBelow) : [Hub];
    }

    private IEnumerable<int> WithoutNotice(long exchange) =>
        Enumerable.Range(0, workers.Count)
            .Where(source => !received.ContainsKey((exchange, ParcelKind.Notice, source)));

    private void Keep(Parcel parcel)
    {
        var isNew =
            parcel.Exchange >= collectedBelow && received.TryAdd((parcel.Exchange, parcel.Kind, parcel.Source), parcel);
        if (isNew && parcel.Kind == ParcelKind.Notice && !WithoutNotice(parcel.Exchange).Any())
        {
            FanOut(parcel.Exchange);
        }
    }

    private void FanOut(long exchange)
    {
        var notices = workers.Select((_, source) => received[(exchange, ParcelKind.Notice, source)]).ToList();
        var joined = new ArrayBufferWriter<byte>();
        notices.ForEach(notice => joined.Write(notice.Body.Span));
        var sendersTo = notices.SelectMany(notice => notice.Shards, (notice, to) => (notice.Source, To: to))
            .ToLookup(pair => pair.To, pair => pair.Source);
        for (var to = 0; to < workers.Count; to++)
        {
            Send(
                to,
                own with
                {
                    Kind = ParcelKind.Notices,
                    Exchange = exchange,
                    Shards = [.. sendersTo[to]],
                    Body = joined.WrittenMemory,
                });
        }
    }

    private void Send(int to, Parcel parcel)
    {
        if (to == own.Source)
        {
            Keep(parcel);
            return;
        }

        sent.Add((parcel.Exchange, to, parcel.Write()));
        post.Send(workers[to], sent[^1].Bytes);
    }

    private void Resend(Parcel request)
    {
        foreach (var parcel in sent.Where(parcel => parcel.Exchange == request.Exchange && parcel.To == request.Source))
        {
            post.Send(request.Sender, parcel.Bytes);
        }

        if (isAbandoned)
        {
            post.Send(request.Sender, (own with { Kind = ParcelKind.Abandon }).Write());
        }
    }
}
