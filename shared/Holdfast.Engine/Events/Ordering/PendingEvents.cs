using System.Numerics;

namespace Holdfast.Engine.Events.Ordering;

/// <summary>
/// A shard's future events, in a hierarchical timing wheel. An event is filed by the highest byte in which its cell
/// differs from the wheel's position, so near events have a bucket for each cell and far ones share ever wider buckets.
/// A wide bucket is split when its turn comes. Nothing is compared or tuned, whatever the spread of times.
/// </summary>
internal sealed unsafe class PendingEvents
{
    public const int Buckets = Slots * (64 / DigitBits);

    private const int DigitBits = 8;
    private const int Slots = 1 << DigitBits;

    /// <summary>The index of a bucket beyond the wheel.</summary>
    private const int Leaving = Buckets;

    /// <summary>Searching a bucket of this many events costs less than splitting it.</summary>
    private const int FewEvents = 8;

    /// <summary>The same for sorting it.</summary>
    private const int FewInARow = 16;

    private readonly ChunkPool pool;
    private readonly TimeGrid grid;
    private readonly nint stride;
    private readonly byte[] memory = GC.AllocateArray<byte>((Buckets + 3) * sizeof(Bucket), pinned: true);

    /// <summary>Narrow before wide, and so in order of time.</summary>
    private readonly Bucket* buckets;

    private OccupiedBuckets occupied;

    /// <summary>The cell of the first narrow bucket.</summary>
    private ulong position;

    public PendingEvents(ChunkPool pool, TimeGrid grid)
    {
        this.pool = pool;
        this.grid = grid;
        stride = pool.Stride;
        buckets = (Bucket*)EventBuffer.FirstLineOf(memory);
    }

    public long Bytes { get; private set; }

    public Instant Earliest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => occupied.IsEmpty ? Instant.Never : buckets[occupied.First].Earliest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(byte* next, byte* end)
    {
        var cells = grid;
        var size = stride;
        var all = buckets;
        Bytes += end - next;
        for (; next < end; next += size)
        {
            var record = (EventRecord*)next;
            var cell = cells.CellOf(record->Time);
            if (cell < position)
            {
                Rewind(cell);
            }

            File(record, all, IndexOf(cell), size);
        }
    }

    /// <summary>
    /// Adds the events of this shard's entities. Whether an event is one cannot be predicted, so the others are filed
    /// in the same way, in a bucket of their own.
    /// </summary>
    /// <param name="away">A bit for each entity, set if it is another shard's.</param>
    /// <param name="earliest">Of the others.</param>
    /// <returns>The others. The caller must release the list.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EventList AddOwn(byte* next, byte* end, ulong* away, out Instant earliest)
    {
        var cells = grid;
        var size = stride;
        var all = buckets;
        all[Leaving] = new Bucket { Earliest = Instant.Never };
        Bytes += end - next;
        for (; next < end; next += size)
        {
            var record = (EventRecord*)next;
            var cell = cells.CellOf(record->Time);
            if (cell < position)
            {
                Rewind(cell);
            }

            var index = IndexOf(cell);
            var receiver = record->Receiver;
            var leaves = -((nint)(away[(uint)receiver / 64] >> receiver) & 1);
            File(record, all, index + (leaves & (Leaving - index)), size);
        }

        Bytes -= all[Leaving].Events.Bytes;
        earliest = all[Leaving].Earliest;
        return all[Leaving].Events;
    }

    /// <summary>Removes the events of a window that holds <see cref="Earliest"/>.</summary>
    /// <param name="few">Gets them if there are only a few.</param>
    /// <param name="many">Gets them otherwise. The caller must release it.</param>
    /// <returns>Whether there were only a few.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Take(in Window window, EventBuffer few, ref EventList many)
    {
        while (true)
        {
            var index = occupied.First;
            var events = &buckets[index].Events;
            var start = events->OnlyChunk;
            if (start is not null && events->Next - start <= FewEvents * stride)
            {
                Pick(index, start, window, few);
                return true;
            }

            if (index < Slots)
            {
                var isWhole = window.CoversCell || (grid.HasOneTimeInACell && window.Holds(buckets[index].LatestTie));
                many = isWhole ? Detach(index) : KeepInWindow(Detach(index), window);
                return false;
            }

            Split(index);
        }
    }

    /// <summary>Removes small buckets from the front until it has enough events, which are in order of time.</summary>
    /// <returns>False if the first cell is too full.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TakeRow(EventBuffer row, int enough)
    {
        while (!occupied.IsEmpty && row.End - row.Start < enough * stride)
        {
            var index = occupied.First;
            var events = &buckets[index].Events;
            var start = events->OnlyChunk;
            if (start is not null && events->Next - start <= FewInARow * stride)
            {
                EventSorter.CopyByTime(start, events->Next, row.Extend(events->Next - start), stride);
                Detach(index).Release(pool);
            }
            else if (index >= Slots && row.IsEmpty)
            {
                Split(index);
            }
            else
            {
                break;
            }
        }

        return !row.IsEmpty;
    }

    /// <summary>Removes every event, and puts the wheel at a time. The caller must release the list.</summary>
    public EventList TakeAll(double time)
    {
        EventList all = default;
        while (!occupied.IsEmpty)
        {
            all.Join(Detach(occupied.First));
        }

        position = PageOf(grid.CellOf(time));
        return all;
    }

    /// <summary>Shows every event, a run of them at a time.</summary>
    public void Visit(Action<ReadOnlySpan<byte>> visit)
    {
        for (var index = 0; index < Buckets; index++)
        {
            for (var chunk = buckets[index].Events.Read(); chunk is not null; chunk = chunk->Following)
            {
                visit(new ReadOnlySpan<byte>(Chunk.StartOf(chunk), (int)(chunk->End - Chunk.StartOf(chunk))));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong PageOf(ulong cell) => cell & ~(ulong)(Slots - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint IndexOf(ulong cell)
    {
        var shift = BitOperations.Log2(cell ^ position) & -DigitBits;
        return (nint)(uint)(shift * (Slots / DigitBits)) + (byte)(cell >> shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void File(EventRecord* record, Bucket* all, nint index, nint size)
    {
        var bucket = all + index;
        if (bucket->Events.IsFull)
        {
            Extend(index);
        }

        var place = bucket->Events.Next;
        bucket->Events.Next = place + size;
        EventBuffer.Copy(record, place, size);
        if (record->Time <= bucket->Earliest.Time)
        {
            bucket->Earliest = Instant.Min(bucket->Earliest, record->Instant);
            bucket->LatestMicrostep = Math.Max(bucket->LatestMicrostep, record->Microstep);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Extend(nint index)
    {
        if (buckets[index].Events.IsEmpty && index != Leaving)
        {
            Occupy((int)index);
        }

        buckets[index].Events.Extend(pool);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Occupy(int index)
    {
        buckets[index].Earliest = Instant.Never;
        buckets[index].LatestMicrostep = 0;
        occupied.Add(index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EventList Detach(int index)
    {
        var events = buckets[index].Events;
        buckets[index].Events = default;
        Bytes -= events.Bytes;
        occupied.Remove(index);
        return events;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pick(int index, byte* start, in Window window, EventBuffer taken)
    {
        var bucket = buckets + index;
        var earliest = Instant.Never;
        var end = bucket->Events.Next;
        for (var next = end - stride; next >= start; next -= stride)
        {
            var instant = ((EventRecord*)next)->Instant;
            if (window.Holds(instant))
            {
                taken.Add(next);
                end -= stride;
                EventBuffer.Copy(end, next, stride);
            }
            else
            {
                earliest = Instant.Min(earliest, instant);
            }
        }

        Bytes -= bucket->Events.Next - end;
        bucket->Events.Next = end;
        bucket->Earliest = earliest;
        if (end == start)
        {
            bucket->Events.Release(pool);
            occupied.Remove(index);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Split(int index)
    {
        position = PageOf(grid.CellOf(buckets[index].Earliest.Time));
        for (var chunk = Detach(index).Read(); chunk is not null; chunk = pool.Release(chunk))
        {
            ChunkPool.FetchFollowing(chunk);
            Add(Chunk.StartOf(chunk), chunk->End);
        }
    }

    /// <summary>Puts back the events of a cell that lie beyond the window.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private EventList KeepInWindow(EventList cell, in Window window)
    {
        EventList taken = default;
        for (var chunk = cell.Read(); chunk is not null; chunk = pool.Release(chunk))
        {
            var kept = Chunk.StartOf(chunk);
            for (var next = kept; next < chunk->End; next += stride)
            {
                if (((EventRecord*)next)->Instant < window.Bound)
                {
                    taken.Add(next, stride, pool);
                }
                else
                {
                    EventBuffer.Copy(next, kept, stride);
                    kept += stride;
                }
            }

            Add(Chunk.StartOf(chunk), kept);
        }

        return taken;
    }

    /// <summary>
    /// Goes back for a straggler. The buckets that are too narrow for the new position become one wide one.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Rewind(ulong cell)
    {
        var left = position;
        position = PageOf(cell);
        var index = (int)IndexOf(left);
        var wide = buckets + index;
        while (!occupied.IsEmpty && occupied.First is var narrow && narrow < (index & -Slots))
        {
            if (wide->Events.IsEmpty)
            {
                Occupy(index);
            }

            wide->Earliest = Instant.Min(wide->Earliest, buckets[narrow].Earliest);
            Bytes += buckets[narrow].Events.Bytes;
            wide->Events.Join(Detach(narrow));
        }
    }

    [StructLayout(LayoutKind.Sequential, Size = 64)]
    private struct Bucket
    {
        public EventList Events;

        /// <summary>It lets the next time be read without moving the wheel.</summary>
        public Instant Earliest;

        /// <summary>No event that ties with the earliest in time has a later microstep.</summary>
        public int LatestMicrostep;

        public readonly Instant LatestTie => Earliest with { Microstep = LatestMicrostep };
    }
}
