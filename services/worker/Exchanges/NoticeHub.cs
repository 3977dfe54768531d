using System.Runtime.InteropServices;
using Holdfast.Engine;

namespace Holdfast.Worker.Exchanges;

/// <summary>
/// Joins the shards' notices, exchange by exchange. Among replicas there are several hubs, so one that lags may get
/// notices of later exchanges first.
/// </summary>
internal sealed class NoticeHub(int shards)
{
    private readonly Dictionary<long, Dictionary<int, Parcel>> byExchange = [];

    /// <summary>The first that has not been joined.</summary>
    public long Exchange { get; private set; }

    public IEnumerable<int> Missing =>
        Enumerable.Range(0, shards).Except(byExchange.GetValueOrDefault(Exchange)?.Keys.AsEnumerable() ?? []);

    /// <param name="blank">To copy the address from.</param>
    /// <returns>A parcel for each shard, for each exchange that this notice completes.</returns>
    public List<Parcel> Add(Parcel notice, Parcel blank)
    {
        if (notice.Exchange >= Exchange && (uint)notice.Source < shards)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(byExchange, notice.Exchange, out _) ??= [])
                .TryAdd(notice.Source, notice);
        }

        var joined = new List<Parcel>();
        while (byExchange.GetValueOrDefault(Exchange)?.Count == shards && byExchange.Remove(Exchange, out var bySource))
        {
            var address = blank with { Kind = ParcelKind.Notices, Exchange = Exchange++, Source = ParcelSender.Hub };
            joined.AddRange(Join([.. bySource.Values.OrderBy(each => each.Source)], address));
        }

        return joined;
    }

    private static List<Parcel> Join(List<Parcel> notices, Parcel address)
    {
        var (forFirst, forOthers) = AddUp(notices.FindAll(each => !each.Body.IsEmpty));
        var sendersTo = notices.SelectMany(each => each.Shards, (each, to) => (each.Source, To: to))
            .ToLookup(pair => pair.To, pair => pair.Source);
        return notices.ConvertAll(to => address with
        {
            Destination = to.Source,
            Shards = [.. sendersTo[to.Source]],
            Body = to.Source == 0 ? forFirst : forOthers,
        });
    }

    private static (ReadOnlyMemory<byte> ForFirst, ReadOnlyMemory<byte> ForOthers) AddUp(List<Parcel> notices)
    {
        try
        {
            // A single notice needs no summing. In a move it holds the world, and could not be summed.
            if (notices.Count > 1)
            {
                var sum = new NoticeSum();
                notices.ForEach(each => sum.Add(each.Body.Span));
                return sum.Finish();
            }
        }
        catch (InvalidDataException)
        {
            // Pass the notices on as they are. The shards will meet the same error, and report it.
        }

        byte[] joined = [.. notices.SelectMany(each => each.Body.ToArray())];
        return (joined, joined);
    }
}
