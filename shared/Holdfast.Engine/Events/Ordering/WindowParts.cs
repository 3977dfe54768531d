using System.Numerics;

namespace Holdfast.Engine.Events.Ordering;

/// <summary>
/// Splits a large window by ranges of receivers, so that each part is sorted and run within the cache.
/// </summary>
internal sealed unsafe class WindowParts(ChunkPool pool)
{
    /// <summary>A part is from half this size to all of it, on average.</summary>
    private const int PartBytes = 64 << 10;

    private const int MostPartBits = 12;

    private readonly EventList[] parts = new EventList[1 << MostPartBits];
    private EntityRange all;
    private int shift;

    public int Count { get; private set; }

    public ref EventList this[int part] => ref parts[part];

    public EntityRange ReceiversOf(int part) =>
        new(all.First + (part << shift), Math.Min(1 << shift, all.Count - (part << shift)));

    /// <summary>Takes over the list's events. The caller must release every part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Split(in EventList events, EntityRange receivers)
    {
        var bits = Math.Min(BitOperations.Log2((ulong)(events.Bytes * 2 / PartBytes)), MostPartBits);
        all = receivers;
        shift = Math.Max(0, BitOperations.Log2((uint)receivers.Count - 1) + 1 - bits);
        Count = ((receivers.Count - 1) >> shift) + 1;
        if (Count == 1)
        {
            parts[0] = events;
            return;
        }

        var stride = pool.Stride;
        var first = receivers.First;
        var by = shift;
        var lists = parts.AsSpan(0, Count);
        lists.Clear();
        for (var chunk = events.Read(); chunk is not null; chunk = pool.Release(chunk))
        {
            ChunkPool.FetchFollowing(chunk);
            for (byte* next = Chunk.StartOf(chunk), end = chunk->End; next < end; next += stride)
            {
                lists[(((EventRecord*)next)->Receiver - first) >> by].Add(next, stride, pool);
            }
        }
    }
}
