using Holdfast.Worker.Replicas;

namespace Holdfast.Worker.Exchanges;

/// <summary>Sends parcels to other workers. It never blocks.</summary>
internal delegate void CarryParcels(List<(string Receiver, Parcel Parcel)> parcels);

/// <summary>Opens one worker's exchanges, and hands each parcel that comes for it to the right one.</summary>
/// <param name="macs">Null among the threads of one process.</param>
internal sealed class ParcelRouter(string name, CarryParcels carry, ParcelMacs? macs, TimeProvider clock)
{
    /// <summary>Any beyond this are dropped, and asked for again if they turn out to be needed.</summary>
    private const int MostEarlyParcels = 4096;
    private const int MostClosedRemembered = 256;

    private static readonly TimeSpan LongestEarly = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();
    private readonly Dictionary<Guid, ParcelExchange> exchanges = [];

    /// <summary>Another worker may hear of a round, and take its first step, before this one hears of it.</summary>
    private readonly List<(long At, Parcel Parcel)> early = [];

    /// <summary>The stamps of the latest rounds, whose late parcels must not be taken for early ones.</summary>
    private readonly Queue<Guid> closed = new();

    public IExchange Open(RoundOpened round, IExchange? before, Action wake)
    {
        // Carry over the liars found after the last ballot, so that the next ballot names them.
        var sender = round.Replication == ReplicationMode.None
            ? new ParcelSender(name, round)
            : new ReplicaParcelSender(name, round, round.Replication == ReplicationMode.Byzantine ? macs : null, clock)
            {
                Liars = [.. before?.SummaryFor(0)?.Liars ?? []],
            };
        if (before is ParcelExchange { ParcelSender: var earlier })
        {
            sender.TakeArenas(earlier);
        }

        var stamp = round.Stamp;
        var exchange = new ParcelExchange(sender, carry, wake, () => Close(stamp), clock);
        List<(long At, Parcel Parcel)> waiting;
        lock (gate)
        {
            exchanges[stamp] = exchange;
            waiting = early.FindAll(each => each.Parcel.Stamp == stamp);
            early.RemoveAll(each => each.Parcel.Stamp == stamp || clock.GetElapsedTime(each.At) > LongestEarly);
        }

        waiting.ForEach(each => exchange.Receive(each.Parcel));
        return exchange;
    }

    public void Route(Parcel parcel)
    {
        ParcelExchange? exchange;
        lock (gate)
        {
            var isRequest = parcel.Kind is ParcelKind.Resend or ParcelKind.Fetch;
            if (!exchanges.TryGetValue(parcel.Stamp, out exchange) && !isRequest && !closed.Contains(parcel.Stamp))
            {
                early.Add((clock.GetTimestamp(), parcel));
                early.RemoveRange(0, Math.Max(0, early.Count - MostEarlyParcels));
            }
        }

        exchange?.Receive(parcel);
    }

    private void Close(Guid stamp)
    {
        lock (gate)
        {
            exchanges.Remove(stamp);
            closed.Enqueue(stamp);
            if (closed.Count > MostClosedRemembered)
            {
                closed.Dequeue();
            }
        }
    }
}
