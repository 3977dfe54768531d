using System.Runtime.CompilerServices;
using Holdfast.Engine.Events.Entities;
using Holdfast.Engine.Events.Ordering;
using Holdfast.Engine.Events.Warp;

namespace Holdfast.Engine.Events;

/// <summary>
/// Runs events that are sorted by receiver. Most go straight through a <see cref="Handler"/>. An entity that has
/// cancelled a timer, has sent itself an event in this window or must be rolled back goes instant by instant.
/// </summary>
internal sealed unsafe class EntityRunner(EventKernel kernel)
{
    private readonly EventOutbox desk = kernel.Desk;
    private readonly EntityTable entities = kernel.Entities;
    private readonly EventHeap arrivals = new(kernel.Desk.Stride);
    private readonly EventBuffer group = new(kernel.Desk.Stride);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(in Window window, byte* next, byte* end)
    {
        kernel.Lateness?.Count(next, end);
        var warp = kernel.Warp;
        var plainEnd = warp is null ? end : next;
        while (next < end)
        {
            if (warp is not null)
            {
                var isHeldUp = kernel.IsOverrun || warp.MustPause;
                plainEnd = isHeldUp ? next : next < plainEnd ? plainEnd : warp.SkipPlainEvents(next, end);
            }

            var record = (EventRecord*)next;
            var entity = record->Receiver;
            if (next < plainEnd
                && !entities.SlotAt(entities.PlaceOf(entity))->NeedsCare
                && entities.StoreOf(entity) is var store
                && (store.Handlers[record->Type] ?? (warp is null ? store.Bags : null)) is { } handler)
            {
                next = warp is null ? RunPlainly(handler, next, end) : RunPlainly(warp, handler, next, plainEnd);
                if (desk.Soon.IsEmpty)
                {
                    continue;
                }

                entity = desk.Current->Receiver;
            }

            next = RunByInstant(window, entity, next, end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte* RunPlainly(Handler handler, byte* next, byte* end)
    {
        try
        {
            var left = handler.Run(next, end);
            kernel.Caller.EndRows();
            kernel.HandledBytes += left - next;
            return left;
        }
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            kernel.Blame(kernel.Caller.Break(exception));
            return kernel.IsOverrun ? end : (byte*)desk.Current + desk.Stride;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* RunPlainly(TimeWarp warp, Handler handler, byte* next, byte* end)
    {
        if (warp.IsAhead)
        {
            return warp.RunAheadPlainly(handler, next, end);
        }

        warp.BeginSafeEvents();
        var left = RunPlainly(handler, next, end);
        warp.EndSafeEvents(left - next);
        return left;
    }

    /// <summary>Runs all that is left of one entity's window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte* RunByInstant(in Window window, int entity, byte* next, byte* end)
    {
        while (true)
        {
            SortOutSoon(window, entity);
            var first = First(entity, next, end);
            if (first is null)
            {
                return next;
            }

            if (kernel.IsOverrun || kernel.Warp is { MustPause: true })
            {
                Leave(next, end);
                return end;
            }

            var key = *first;
            if (kernel.Warp?.TryUndoFrom(entity, key.Instant) == true)
            {
                SortOutSoon(window, entity);
            }

            group.Clear();
            while ((first = First(entity, next, end)) is not null && first->IsAtInstantOf(key))
            {
                group.Add(first);
                if (first == next)
                {
                    next += desk.Stride;
                }
                else
                {
                    arrivals.RemoveFirst();
                }
            }

            if (kernel.Warp is { } warp)
            {
                warp.Run(entity, group);
            }
            else
            {
                kernel.RunFinally(entity, group);
            }
        }
    }

    /// <summary>Puts back the rest of the window, unless the run is about to fail for want of room.</summary>
    private void Leave(byte* next, byte* end)
    {
        if (!kernel.IsOverrun)
        {
            desk.Sent.AddAll(arrivals.Bytes);
            desk.Sent.AddAll(new ReadOnlySpan<byte>(next, (int)(end - next)));
        }

        arrivals.Clear();
    }

    /// <returns>The entity's earliest event, or null if it has no more in the window.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EventRecord* First(int entity, byte* next, byte* end)
    {
        var sorted = next < end && ((EventRecord*)next)->Receiver == entity ? (EventRecord*)next : null;
        return arrivals.IsEmpty || (sorted is not null && sorted->Precedes(*arrivals.First)) ? sorted : arrivals.First;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SortOutSoon(in Window window, int entity)
    {
        for (var next = desk.Soon.Start; next < desk.Soon.End; next += desk.Stride)
        {
            var record = (EventRecord*)next;
            if (record->Receiver != entity || !window.Holds(record->Instant))
            {
                desk.Sent.Add(record);
            }
            else
            {
                arrivals.Add(record);
            }
        }

        desk.Soon.Clear();
        if (kernel.Warp is null)
        {
            kernel.CheckGrowth(Math.Max(arrivals.Bytes.Length, desk.Sent.Bytes.Length));
        }
    }
}
