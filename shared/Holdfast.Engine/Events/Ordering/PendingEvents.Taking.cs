using System.Runtime.CompilerServices;

namespace Holdfast.Engine.Events.Ordering;

internal sealed unsafe partial class PendingEvents
{
    /// <summary>Searching a bucket of this many events costs less than splitting it.</summary>
    private const int FewEvents = 8;

    /// <summary>The same for sorting it.</summary>
    private const int FewInARow = 16;

    /// <summary>Removes the events of a window that holds <see cref="Earliest"/>.</summary>
    /// <param name="few">Gets them if there are only a few.</param>
    /// <param name="many">Gets them otherwise. The caller must release it.</param>
    /// <returns>Whether there were only a few.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Take(in Window window, EventBuffer few, ref EventList many)
    {
        while (true)
        {
            var index = FirstOccupied();
            var events = &buckets[index].Events;
            var start = events->OnlyChunk;
            if (start is not null && events->Next - start <= FewEvents * stride)
            {
                Pick(index, start, window, few);
                return true;
            }

            if (index < Slots)
            {
                many = window.CoversCell ? Detach(index) : Sift(Detach(index), window);
                return false;
            }

            Split(index);
        }
    }

    /// <summary>Removes whole buckets from the front while they are small, until it has enough events.</summary>
    /// <returns>False if the first cell is too full.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TakeRow(EventBuffer row, int enough)
    {
        while (occupiedWords != 0 && row.End - row.Start < enough * stride)
        {
            var index = FirstOccupied();
            var events = &buckets[index].Events;
            var start = events->OnlyChunk;
            if (start is not null && events->Next - start <= FewInARow * stride)
            {
                EventBuffer.CopyAll(start, row.Extend(events->Next - start), events->Next - start, stride);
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
            Vacate(index);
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
    private EventList Sift(EventList cell, in Window window)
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
}
