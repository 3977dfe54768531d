using System.Runtime.InteropServices;

namespace Holdfast.Worker.Exchanges;

/// <summary>The parcels that have come for a worker's shards in one round, each once, until they are used.</summary>
internal sealed class ParcelInbox
{
    private readonly Dictionary<Address, SortedList<int, Parcel>> received = [];

    /// <summary>By shard, the first exchange that it has not finished.</summary>
    private readonly Dictionary<int, long> awaited = [];

    /// <returns>False if it is a repeat.</returns>
    public bool Add(Parcel parcel)
    {
        if (parcel.Exchange < awaited.GetValueOrDefault(parcel.Destination))
        {
            return false;
        }

        var address = new Address(parcel.Exchange, parcel.Kind, parcel.Destination);
        var bySource = CollectionsMarshal.GetValueRefOrAddDefault(received, address, out _) ??= [];
        return bySource.TryAdd(parcel.Source, parcel);
    }

    /// <returns>In order of source.</returns>
    public IList<Parcel> Find(long exchange, ParcelKind kind, int shard) =>
        received.TryGetValue(new(exchange, kind, shard), out var bySource) ? bySource.Values : Array.Empty<Parcel>();

    /// <summary>Forgets all that came for the shard in the exchange, and drops whatever comes for it later.</summary>
    public void Finish(long exchange, int shard)
    {
        awaited[shard] = exchange + 1;
        foreach (var kind in (ReadOnlySpan<ParcelKind>)[ParcelKind.Batch, ParcelKind.Notice, ParcelKind.Sum])
        {
            received.Remove(new(exchange, kind, shard));
        }

        received.Remove(new(exchange, ParcelKind.Start, shard));
    }

    private readonly record struct Address(long Exchange, ParcelKind Kind, int Shard);
}
