namespace Holdfast.Worker.Exchanges;

/// <summary>
/// Sends a round's parcels to every copy of their destination, and keeps them to be sent again. No shard can be two
/// exchanges ahead of another, so the last two are enough, unless some copy may lag or have to replay them all.
/// </summary>
internal class ParcelSender(string worker, RoundOpened opened)
{
    /// <summary>As a parcel's destination.</summary>
    public const int Everyone = -1;

    private readonly Dictionary<long, List<Parcel>> sent = [];
    private readonly List<Parcel> abandonments = [];
    private List<(string Receiver, Parcel Parcel)> outgoing = [];

    /// <summary>Receives this worker's parcels, after any vote on them.</summary>
    public Action<Parcel> Keep { get; set; } = _ => { };

    public Parcel Blank { get; } = new(ParcelKind.Batch, worker, opened.Stamp);

    public int Shards => Round.Orders.Count;

    /// <summary>Where its batches lie. The earlier arena is not reused yet, since it may still be read.</summary>
    public (BatchArena Own, BatchArena Earlier) Arenas { get; private set; } = (new(), new());

    protected string Worker => worker;

    protected RoundOpened Round { get; private set; } = opened;

    protected virtual bool KeepsAll => Round.AllowsBackups;

    /// <summary>Whether a new copy of the shard waits for its state.</summary>
    public virtual bool WantsStart(int shard) => Round.Orders[shard].Backup is not null;

    /// <summary>Takes over the memory of the previous round's sender.</summary>
    public void TakeArenas(ParcelSender before) => Arenas = (before.Arenas.Earlier.Recycle(), before.Arenas.Own);

    /// <summary>Reuses the memory of the exchange before last, if no copy can still want it.</summary>
    public void BeginExchange()
    {
        if (!KeepsAll)
        {
            TakeArenas(this);
        }
    }

    /// <summary>Copies a batch or a notice, whose buffer the engine is about to use again.</summary>
    public ReadOnlyMemory<byte> Own(ReadOnlySpan<byte> bytes) => Arenas.Own.Keep(bytes);

    /// <summary>Is shown a shard's own notice, which is sent only as a part of sums.</summary>
    public virtual void Record(Parcel notice)
    {
    }

    /// <summary>Does the work that a parcel needs before it is sent, and that takes no lock.</summary>
    public virtual Parcel Prepare(Parcel parcel) => parcel;

    /// <param name="versions">Only among replicas. See <see cref="IEquivocatingMail"/>.</param>
    public virtual void Send(Parcel parcel, Func<int, byte[]>? versions = null)
    {
        Remember(parcel);
        foreach (var receiver in parcel.Destination == Everyone ? ListEveryone() : WorkersOf(parcel.Destination))
        {
            Hand(receiver, parcel);
        }
    }

    public virtual void Admit(Parcel parcel) => Keep(parcel);

    /// <summary>Asks a shard's copies for what they sent to a destination in an exchange.</summary>
    public void Ask(int source, long exchange, int destination)
    {
        var request = Blank with { Kind = ParcelKind.Resend, Exchange = exchange, Destination = destination };
        foreach (var other in WorkersOf(source).Where(other => other != worker))
        {
            outgoing.Add((other, request));
        }
    }

    public virtual void Resend(Parcel request)
    {
        var wanted = (sent.GetValueOrDefault(request.Exchange) ?? [])
            .Where(parcel => parcel.Destination == request.Destination)
            .Where(parcel => request.Kind == ParcelKind.Resend || parcel.Source == request.Source);
        wanted.ToList().ForEach(parcel => Hand(request.Sender, parcel));
    }

    /// <summary>Sends each new backup all that its shard has been sent, and repeats any news of a failure.</summary>
    /// <returns>The shards that have a new backup.</returns>
    public List<int> Follow(RoundOpened repeat)
    {
        var added = Enumerable.Range(0, Shards)
            .Where(shard => Round.Orders[shard].Backup is null && repeat.Orders[shard].Backup is not null)
            .ToList();
        Round = added.Count > 0 ? repeat : Round;
        foreach (var parcel in sent.Values.SelectMany(each => each).Where(each => added.Contains(each.Destination)))
        {
            outgoing.Add((repeat.Orders[parcel.Destination].Backup!, parcel));
        }

        foreach (var abandonment in abandonments)
        {
            ListEveryone().ForEach(receiver => Hand(receiver, abandonment));
        }

        return added;
    }

    /// <summary>The caller sends them once it holds no lock, since a receiver in this process takes its own.</summary>
    public List<(string Receiver, Parcel Parcel)>? TakeOutgoing()
    {
        var taken = outgoing.Count == 0 ? null : outgoing;
        outgoing = taken is null ? outgoing : [];
        return taken;
    }

    protected virtual void Hand(string receiver, Parcel parcel)
    {
        if (receiver == worker)
        {
            Keep(parcel);
        }
        else
        {
            outgoing.Add((receiver, parcel));
        }
    }

    protected virtual IReadOnlyList<string> WorkersOf(int shard) =>
        Round.Orders[shard] is { Backup: { } backup } order ? [order.Worker, backup] : [Round.Orders[shard].Worker];

    protected List<string> ListEveryone() => [.. Enumerable.Range(0, Shards).SelectMany(WorkersOf).Distinct()];

    protected void Remember(Parcel parcel)
    {
        if (parcel.Kind == ParcelKind.Abandon)
        {
            abandonments.Add(parcel);
            return;
        }

        if (!sent.TryGetValue(parcel.Exchange, out var ofExchange))
        {
            sent[parcel.Exchange] = ofExchange = [];
            if (!KeepsAll)
            {
                sent.Remove(parcel.Exchange - 2);
            }
        }

        ofExchange.Add(parcel);
    }
}
