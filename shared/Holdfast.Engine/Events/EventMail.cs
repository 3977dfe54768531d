using Holdfast.Engine.Events.Entities;
using Holdfast.Engine.Events.Ordering;

namespace Holdfast.Engine.Events;

/// <summary>
/// Takes sent events to the pending set, or to a batch for their shard. A batch is just their records.
/// </summary>
internal sealed unsafe class EventMail(EntityTable entities, PendingEvents pending, ChunkPool pool, int shards) : IMail
{
    private readonly EventBuffer sent = entities.Outbox.Sent;
    private readonly int stride = entities.Outbox.Stride;

    /// <summary>By shard. Under Time Warp the next batches fill while the posted ones travel.</summary>
    private EventBuffer?[] filling = new EventBuffer?[shards];
    private EventBuffer?[] posted = new EventBuffer?[shards];

    public TrafficMeter? Traffic { get; set; }

    public MessageTap? Tap { get; set; }

    public ByteBuffer NoticeBytes { get; } = new();

    public ReadOnlySpan<byte> Notice => NoticeBytes.Span;

    /// <summary>Of the events in the batches that are being filled.</summary>
    public Instant Earliest { get; private set; } = Instant.Never;

    /// <summary>In the pending set and the batches that are being filled.</summary>
    public long HeldBytes => pending.Bytes + OutgoingBytes;

    private long OutgoingBytes { get; set; }

    public ReadOnlySpan<byte> BatchFor(int destination) => posted[destination] is { } batch ? batch.Bytes : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Route()
    {
        if (Tap is not null)
        {
            Show(sent.Bytes, Tap);
        }

        if (shards > 1)
        {
            Traffic?.Count(sent.Bytes, stride, ReadEnds);
            MoveToBatches(pending.AddOwn(sent.Start, sent.End, entities.AwayBits, out var earliest));
            Earliest = Instant.Min(Earliest, earliest);
        }
        else
        {
            pending.Add(sent.Start, sent.End);
        }

        sent.Clear();
    }

    /// <summary>Shows the events that go from one entity to another.</summary>
    public void Show(ReadOnlySpan<byte> events, MessageTap tap)
    {
        for (; !events.IsEmpty; events = events[stride..])
        {
            var record = Unsafe.ReadUnaligned<EventRecord>(in events[0]);
            if (record.Sender != record.Receiver)
            {
                tap(record.Time, record.Sender, record.Receiver);
            }
        }
    }

    public void Seal()
    {
        (posted, filling) = (filling, posted);
        Clear();
    }

    public void Clear()
    {
        Earliest = Instant.Never;
        OutgoingBytes = 0;
        foreach (var batch in filling)
        {
            batch?.Clear();
        }
    }

    /// <exception cref="InvalidDataException">They are not this shard's events.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Receive(ReadOnlySpan<byte> events)
    {
        fixed (byte* start = events)
        {
            var types = (uint)entities.Types.Count;
            var isValid = events.Length % stride == 0;
            for (var offset = 0; isValid && offset < events.Length; offset += stride)
            {
                var record = (EventRecord*)(start + offset);
                isValid = entities.Holds(record->Receiver)
                    && record->Time is >= 0 and <= double.MaxValue
                    && (uint)(record->Type - 1) < types;
            }

            if (!isValid)
            {
                throw new InvalidDataException("A batch or a saved tile holds events that do not fit this shard.");
            }

            pending.Add(start, start + events.Length);
        }
    }

    private static (int From, int To) ReadEnds(ReadOnlySpan<byte> bytes)
    {
        var record = Unsafe.ReadUnaligned<EventRecord>(in bytes[0]);
        return (record.Sender, record.Receiver);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveToBatches(in EventList leaving)
    {
        OutgoingBytes += leaving.Bytes;
        for (var chunk = leaving.Read(); chunk is not null; chunk = pool.Release(chunk))
        {
            for (byte* next = Chunk.StartOf(chunk), end = chunk->End; next < end; next += stride)
            {
                (filling[~entities.PlaceOf(((EventRecord*)next)->Receiver)] ??= new EventBuffer(stride)).Add(next);
            }
        }
    }
}
