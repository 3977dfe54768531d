using System.Buffers;

namespace Holdfast.Worker.Exchanges;

/// <summary>Joins the shards' notices, one exchange at a time. None can be sent before the last was joined.</summary>
internal sealed class NoticeHub(int shards)
{
    private readonly Dictionary<int, Parcel> bySource = [];

    public long Exchange { get; private set; }

    public IEnumerable<int> Missing => Enumerable.Range(0, shards).Where(source => !bySource.ContainsKey(source));

    /// <param name="blank">To copy the address from.</param>
    /// <returns>A parcel for each shard if this was the last notice, or else none.</returns>
    public List<Parcel> Add(Parcel notice, Parcel blank)
    {
        var isNew =
            notice.Exchange == Exchange && (uint)notice.Source < shards && bySource.TryAdd(notice.Source, notice);
        if (!isNew || bySource.Count < shards)
        {
            return [];
        }

        var notices = bySource.Values.OrderBy(each => each.Source).ToList();
        var joined = new ArrayBufferWriter<byte>();
        notices.ForEach(each => joined.Write(each.Body.Span));
        var sendersTo = notices.SelectMany(each => each.Shards, (each, to) => (each.Source, To: to))
            .ToLookup(pair => pair.To, pair => pair.Source);
        var all = blank with
        {
            Kind = ParcelKind.Notices,
            Exchange = Exchange++,
            Source = Dispatch.Hub,
            Body = joined.WrittenMemory,
        };
        bySource.Clear();
        return notices.ConvertAll(to => all with { Destination = to.Source, Shards = [.. sendersTo[to.Source]] });
    }
}
