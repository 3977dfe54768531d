using System.Numerics;

namespace Holdfast.Engine.Events.Ordering;

/// <summary>
/// Orders a window's events by receiver and then by key. Within a window no entity can affect another, so this is as
/// good as the order of time, and it goes through the entities' state once, from front to back.
/// </summary>
internal sealed unsafe class EventSorter(ChunkPool pool)
{
    private const int MostBinBits = 12;

    /// <summary>A bin of more events than this is not left to the insertion sort.</summary>
    private const int LongBin = 32;

    private readonly int[] ends = GC.AllocateArray<int>(1 << MostBinBits, pinned: true);
    private readonly EventBuffer spare = new(pool.Stride);
    private Key[] keys = [];

    /// <summary>An insertion sort, for events that are few or nearly in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void InsertionSort(EventBuffer events)
    {
        nint stride = pool.Stride;
        spare.Clear();
        var held = spare.Extend();
        var start = events.Start;
        var end = events.End;
        for (var next = start + stride; next < end; next += stride)
        {
            var record = (EventRecord*)next;
            var before = (EventRecord*)(next - stride);

            // One branch, which is rarely taken. Whether two neighbours share a receiver cannot be predicted.
            var gap = record->Receiver - before->Receiver;
            if (gap - (record->Time <= before->Time ? 1 : 0) >= 0 || !Precedes(record, before))
            {
                continue;
            }

            EventBuffer.Copy(record, held, stride);
            var place = next;
            do
            {
                EventBuffer.Copy(place - stride, place, stride);
                place -= stride;
            }
            while (place > start && Precedes(held, (EventRecord*)(place - stride)));

            EventBuffer.Copy(held, place, stride);
        }
    }

    /// <summary>
    /// Copies a few events, each to the place that the number of earlier ones gives it. Unlike an insertion sort, this
    /// has no branch that depends on their times. Ties keep their order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyByTime(byte* start, byte* end, byte* destination, nint stride)
    {
        for (var next = start; next < end; next += stride)
        {
            // Times are never negative, so their bits are in the same order.
            var time = *(long*)next;
            nint earlier = 0;
            for (var other = start; other < end; other += stride)
            {
                earlier += *(long*)other - (other < next ? 1 : 0) < time ? 1 : 0;
            }

            EventBuffer.Copy(next, destination + (earlier * stride), stride);
        }
    }

    /// <summary>An insertion sort by key alone, for events that are nearly in order of time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OrderByTime(EventBuffer events)
    {
        nint stride = pool.Stride;
        spare.Clear();
        var held = spare.Extend();
        for (byte* start = events.Start, next = start + stride; next < events.End; next += stride)
        {
            if (((EventRecord*)next)->Time > ((EventRecord*)(next - stride))->Time)
            {
                continue;
            }

            EventBuffer.Copy(next, held, stride);
            var place = next;
            for (; place > start && held->Precedes(*(EventRecord*)(place - stride)); place -= stride)
            {
                EventBuffer.Copy(place - stride, place, stride);
            }

            EventBuffer.Copy(held, place, stride);
        }
    }

    /// <summary>A counting sort into about as many bins as there are events. It releases the list.</summary>
    /// <param name="receivers">Holds every event's receiver.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(in EventList events, EntityRange receivers, EventBuffer sorted)
    {
        nint stride = pool.Stride;
        var bits = Math.Min(BitOperations.Log2((ulong)(events.Bytes / stride)) + 1, MostBinBits);
        var shift = Math.Max(0, BitOperations.Log2((uint)receivers.Count - 1) + 1 - bits);
        var binCount = ((receivers.Count - 1) >> shift) + 1;
        var first = receivers.First;
        var bins = (int*)Unsafe.AsPointer(ref ends[0]);
        var start = sorted.Extend(events.Bytes);

        new Span<int>(bins, binCount).Clear();
        for (var chunk = events.Read(); chunk is not null; chunk = chunk->Following)
        {
            ChunkPool.FetchFollowing(chunk);
            for (byte* next = Chunk.StartOf(chunk), end = chunk->End; next < end; next += stride)
            {
                bins[(uint)(((EventRecord*)next)->Receiver - first) >> shift]++;
            }
        }

        var anyCount = 0;
        for (int bin = 0, sum = 0; bin < binCount; bin++)
        {
            var count = bins[bin];
            bins[bin] = sum;
            sum += count;
            anyCount |= count;
        }

        for (var chunk = events.Read(); chunk is not null; chunk = pool.Release(chunk))
        {
            for (byte* next = Chunk.StartOf(chunk), end = chunk->End; next < end; next += stride)
            {
                var place = bins[(uint)(((EventRecord*)next)->Receiver - first) >> shift]++;
                EventBuffer.Copy(next, start + (place * stride), stride);
            }
        }

        if (anyCount >= LongBin)
        {
            SortLongBins(start, binCount);
        }

        InsertionSort(sorted);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Precedes(EventRecord* record, EventRecord* other) =>
        record->Receiver != other->Receiver ? record->Receiver < other->Receiver : record->Precedes(*other);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortLongBins(byte* events, int binCount)
    {
        for (int bin = 0, start = 0; bin < binCount; start = ends[bin++])
        {
            var first = events + ((long)start * pool.Stride);
            if (ends[bin] - start >= LongBin && !IsSorted(first, ends[bin] - start))
            {
                SortByKeys(first, ends[bin] - start);
            }
        }
    }

    /// <summary>Entities run in order, so the events that reach one at a single instant often come in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSorted(byte* events, int count)
    {
        nint stride = pool.Stride;
        var next = events + stride;
        while (--count > 0 && Precedes((EventRecord*)(next - stride), (EventRecord*)next))
        {
            next += stride;
        }

        return count == 0;
    }

    private void SortByKeys(byte* events, int count)
    {
        nint stride = pool.Stride;
        if (keys.Length < count)
        {
            keys = new Key[count + (count / 2)];
        }

        spare.Clear();
        var copies = spare.Extend(count * stride);
        Buffer.MemoryCopy(events, copies, count * stride, count * stride);
        for (var index = 0; index < count; index++)
        {
            keys[index] = new Key((EventRecord*)(copies + (index * stride)));
        }

        keys.AsSpan(0, count).Sort();
        for (var index = 0; index < count; index++)
        {
            EventBuffer.Copy(keys[index].Record, events + (index * stride), stride);
        }
    }

    private readonly struct Key(EventRecord* record) : IComparable<Key>
    {
        public EventRecord* Record => record;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int CompareTo(Key other) => Precedes(record, other.Record) ? -1 : Precedes(other.Record, record) ? 1 : 0;
    }
}
