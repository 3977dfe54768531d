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
    private readonly EventOutbox outbox = kernel.Outbox;
    private readonly EntityTable entities = kernel.Entities;
    private readonly EventHeap arrivals = new(kernel.Outbox.Stride);
    private readonly EventBuffer group = new(kernel.Outbox.Stride);
    private readonly bool tracesEvents = kernel.Caller.TracesEvents;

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
                && !tracesEvents
                && !entities.SlotAt(entities.PlaceOf(entity))->NeedsCare
                && entities.StoreOf(entity) is var store
                && (store.Handlers[record->Type] ?? (warp is null ? store.Bags : null)) is { } handler)
            {
                next = warp is null ? RunPlainly(handler, next, end) : RunPlainly(warp, handler, next, plainEnd);
                if (outbox.Soon.IsEmpty)
                {
                    continue;
                }

                entity = outbox.Current->Receiver;
            }

            next = RunByInstant(window, entity, next, end);
        }

        outbox.Current = null;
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
            kernel.RecordFault(kernel.Caller.MarkBroken(exception));
            return kernel.IsOverrun ? end : (byte*)outbox.Current + outbox.Stride;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* RunPlainly(TimeWarp warp, Handler handler, byte* next, byte* end)
    {
        if (warp.IsAhead)
        {
            return warp.Optimistic.RunPlainly(handler, next, end);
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
            RouteSoonEvents(window, entity);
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
                RouteSoonEvents(window, entity);
            }

            group.Clear();
            while ((first = First(entity, next, end)) is not null && first->IsAtInstantOf(key))
            {
                group.Add(first);
                if (first == next)
                {
                    next += outbox.Stride;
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
                kernel.RunCommitted(entity, group);
            }
        }
    }

    /// <summary>Puts back the rest of the window, unless the run is about to fail for want of room.</summary>
    private void Leave(byte* next, byte* end)
    {
        if (!kernel.IsOverrun)
        {
            outbox.Sent.AddAll(arrivals.Bytes);
            outbox.Sent.AddAll(new ReadOnlySpan<byte>(next, (int)(end - next)));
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
    private void RouteSoonEvents(in Window window, int entity)
    {
        for (var next = outbox.Soon.Start; next < outbox.Soon.End; next += outbox.Stride)
        {
            var record = (EventRecord*)next;
            if (record->Receiver != entity || !window.Holds(record->Instant))
            {
                outbox.Sent.Add(record);
            }
            else
            {
                arrivals.Add(record);
            }
        }

        outbox.Soon.Clear();
        if (kernel.Warp is null)
        {
            kernel.CheckGrowth(Math.Max(arrivals.Bytes.Length, outbox.Sent.Bytes.Length));
        }
    }
}
