using System.Runtime.InteropServices;
using Holdfast.Worker.Exchanges;

namespace Holdfast.Worker.Replicas;

/// <summary>
/// Sends parcels among replicas. D'Angelo, Ferretti and Marzolla have every copy of a sender send to every copy of a
/// receiver. Here one sends each receiver the payload and the others only its hash, and a receiver whose payload is
/// late or outvoted fetches another.
/// </summary>
/// <param name="macs">Null unless parcels must be authenticated, as between processes under byzantine.</param>
internal sealed class ReplicaParcelSender(string worker, RoundOpened opened, ParcelMacs? macs, TimeProvider clock)
    : ParcelSender(worker, opened)
{
    /// <summary>A payload this small costs hardly more than its hash, and cannot then be late.</summary>
    private const int SmallBytes = 256;
    private const double FetchAfterSeconds = 0.1;

    /// <summary>Copies that have not agreed in this time, and ten times the round's age, never will.</summary>
    private const double LongestPollSeconds = 5;

    /// <summary>Besides its steps: a move, and an entity model's start, drain and finish.</summary>
    private const int MostOtherExchanges = 4;

    private readonly long start = clock.GetTimestamp();
    private readonly ReplicationMode mode = opened.Replication;
    private readonly string[][] copies = [.. opened.Orders.Select(order => order.ListCopies().ToArray())];
    private readonly Dictionary<Topic, Poll> polls = [];
    private readonly Dictionary<Topic, Poll> unsupplied = [];
    private readonly Dictionary<int, Fingerprint> chains = [];
    private readonly Dictionary<int, long> payloadBytes = [];

    /// <summary>Workers that have had to fetch from a source here, and get its payloads from then on.</summary>
    private readonly HashSet<(int Source, string Worker)> adopted = [];

    /// <summary>Workers whose votes have been outvoted here.</summary>
    public HashSet<string> Liars { get; init; } = [];

    protected override bool KeepsAll => true;

    private double Now => clock.GetElapsedTime(start).TotalSeconds;

    public override bool WantsStart(int shard) => Round.Orders[shard].Rebuilt.Count > 0;

    public override void Record(Parcel notice) => AddToChain(Prepare(notice));

    public override Parcel Prepare(Parcel parcel) => parcel with { Hash = HashOf(parcel) };

    public override void Send(Parcel parcel, Func<int, byte[]>? versions = null)
    {
        Remember(parcel);
        if (parcel.Kind == ParcelKind.Batch)
        {
            AddToChain(parcel);
        }

        foreach (var (place, receiver) in ReceiversOf(parcel).Index())
        {
            var told = versions is null ? parcel : Prepare(parcel with { Body = versions(place) });
            var isMine = parcel.Body.Length <= SmallBytes
                || SupplierOf(parcel, receiver) == Worker
                || adopted.Contains((parcel.Source, receiver));
            Hand(receiver, isMine ? told : told with { HasPayload = false, Body = default, Batches = [] });
        }
    }

    public override void Admit(Parcel parcel)
    {
        parcel = parcel is { IsFromWire: true, HasPayload: true } ? Prepare(parcel) : parcel;
        var isForged = parcel.IsFromWire && macs is not null && MacFor(parcel, parcel.Sender) != parcel.Mac;
        if (isForged || !Exists(parcel))
        {
            return;
        }

        if (parcel is { Kind: ParcelKind.Batch, HasPayload: true })
        {
            payloadBytes[parcel.Destination] = payloadBytes.GetValueOrDefault(parcel.Destination) + parcel.Body.Length;
        }

        var now = Now;
        var poll = CollectionsMarshal.GetValueRefOrAddDefault(polls, parcel.Topic, out _)
            ??= new Poll(SendersOf(parcel), mode, Round.Quorum, now);
        if (poll.Count(parcel, now, Liars) is { } winner)
        {
            unsupplied.Remove(parcel.Topic);
            Keep(winner);
        }
        else if (poll.WaitsSince is not null)
        {
            unsupplied[parcel.Topic] = poll;

            // If the supplier has spoken and there is still no payload, it was wrong.
            if (!poll.HasAsked && poll.HasVoteOf(SupplierOf(parcel, Worker)))
            {
                Fetch(parcel.Topic, poll, now);
            }
        }
    }

    public override void Resend(Parcel request)
    {
        if (request.Kind == ParcelKind.Fetch)
        {
            adopted.Add((request.Source, request.Sender));
        }

        base.Resend(request);
    }

    public void FetchLatePayloads()
    {
        var now = Now;
        var late = unsupplied.Where(each => now - each.Value.WaitsSince > FetchAfterSeconds).ToList();
        foreach (var (topic, poll) in late)
        {
            // A copy on this same worker is not late, but only waiting for its turn.
            if (!SendersOf(Addressed(topic)).Contains(Worker) || poll.HasAsked)
            {
                Fetch(topic, poll, now);
            }
        }
    }

    /// <returns>Null for as long as its senders may still agree.</returns>
    public NoMajorityException? FindDeadlock(Topic topic) => polls.TryGetValue(topic, out var poll)
        && poll is { IsDecided: false, WaitsSince: null }
        && (poll.IsSplit || Now > LongestPollSeconds + (10 * poll.OpenedAt))
            ? new NoMajorityException(poll.IsDisputed)
            : null;

    public ExchangeSummary SummaryFor(int shard) =>
        new(chains.GetValueOrDefault(shard).ToString(), payloadBytes.GetValueOrDefault(shard), [.. Liars]);

    protected override IReadOnlyList<string> WorkersOf(int shard) => copies[shard];

    protected override void Hand(string receiver, Parcel parcel)
    {
        if (receiver == Worker)
        {
            Admit(parcel);
            return;
        }

        base.Hand(receiver, macs is null ? parcel : parcel with { Mac = MacFor(parcel, receiver) ?? 0 });
    }

    private void AddToChain(Parcel parcel)
    {
        ref var chain = ref CollectionsMarshal.GetValueRefOrAddDefault(chains, parcel.Source, out _);
        chain = chain.Then(parcel.Hash, mode);
    }

    private void Fetch(Topic topic, Poll poll, double now) =>
        base.Hand(poll.ChooseSupplier(now), Addressed(topic) with { Kind = ParcelKind.Fetch });

    private Parcel Addressed(Topic topic) =>
        new(topic.Kind, Worker, Round.Stamp, topic.Exchange, topic.Source, topic.Destination);

    private UInt128? MacFor(Parcel parcel, string peer) => macs!.MacOf(parcel, Round.Keys.GetValueOrDefault(peer));

    /// <summary>It bounds what a liar can make this worker remember.</summary>
    private bool Exists(Parcel parcel) =>
        parcel.Source >= 0 && parcel.Source < Shards
        && parcel.Destination >= Everyone && parcel.Destination < Shards
        && parcel.Exchange >= 0 && parcel.Exchange <= Round.Cut.Steps + MostOtherExchanges
        && SendersOf(parcel).Contains(parcel.Sender);

    private Fingerprint HashOf(Parcel parcel)
    {
        var hash = Fingerprint.Of(parcel.Body.Span, mode);
        return parcel.Batches.Length == 0
            ? hash
            : hash.Then(Fingerprint.Of(MemoryMarshal.AsBytes<BatchCount>(parcel.Batches), mode), mode);
    }

    private IReadOnlyList<string> SendersOf(Parcel parcel) => parcel.Kind == ParcelKind.Start
        ? [.. copies[parcel.Source].Except(Round.Orders[parcel.Source].Rebuilt)]
        : WorkersOf(parcel.Source);

    private IReadOnlyList<string> ReceiversOf(Parcel parcel) => parcel.Kind switch
    {
        ParcelKind.Start => Round.Orders[parcel.Destination].Rebuilt,
        ParcelKind.Abandon => ListEveryone(),
        _ => WorkersOf(parcel.Destination),
    };

    /// <summary>The receiver's own copy if it has one. Otherwise the senders share the receivers among them.</summary>
    private string SupplierOf(Parcel parcel, string receiver)
    {
        var senders = SendersOf(parcel);
        var index = Array.IndexOf(copies[Math.Max(0, parcel.Destination)], receiver);
        return senders.Contains(receiver) ? receiver : senders[Math.Max(0, index) % senders.Count];
    }
}
