using System.Runtime.CompilerServices;
using Holdfast.Engine.Events.Entities;

namespace Holdfast.Engine.Events.Warp;

/// <summary>Runs events that may have to be undone, and logs each deed.</summary>
internal sealed unsafe partial class TimeWarp
{
    private EntityStore? lastStore;
    private SavingInterval? lastInterval;

    /// <summary>Runs and logs the first of some plain events, and those that follow for the same handler.</summary>
    /// <returns>The first event that it left.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte* RunAheadPlainly(Handler handler, byte* next, byte* end)
    {
        var entities = kernel.Entities;
        var desk = kernel.Desk;
        var type = ((EventRecord*)next)->Type;
        var first = ((EventRecord*)next)->Receiver;
        var ids = entities.StoreOf(first).Kind.Ids;
        var interval = IntervalOf(first);
        var place = entities.PlaceOf(first);
        while (true)
        {
            RunAndLog(ref trails[place], next, next + desk.Stride, interval, handler);
            next += desk.Stride;
            var following = (EventRecord*)next;
            if (next == end || following->Type != type || !ids.Contains(following->Receiver))
            {
                return next;
            }

            place = entities.PlaceOf(following->Receiver);
            if (entities.SlotAt(place)->NeedsCare || !desk.Soon.IsEmpty || history.IsFull)
            {
                return next;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SavingInterval IntervalOf(int entity)
    {
        var store = kernel.Entities.StoreOf(entity);
        if (lastStore != store)
        {
            lastStore = store;
            lastInterval = intervals[store];
        }

        return lastInterval!;
    }

    /// <param name="handler">Null unless it is one plain event.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunAndLog(ref Trail trail, byte* start, byte* end, SavingInterval interval, Handler? handler)
    {
        var desk = kernel.Desk;
        var at = ((EventRecord*)start)->Instant;
        var entity = ((EventRecord*)start)->Receiver;
        var deed = history.Begin(at, out var number, out var page);
        var bytes = page.Bytes;
        var isTimed = interval.CountDeed();
        var sinceSaved = History.ShareAPage(trail.Deed, number) ? trail.SinceSaved + 1 : 0;
        sinceSaved = isTimed || sinceSaved >= interval.Deeds ? 0 : sinceSaved;
        deed->At = at;
        deed->Previous = trail.Deed;
        deed->Entity = entity;
        deed->SinceSaved = sinceSaved;
        deed->IsUndone = false;
        deed->StateStart = bytes.Length;
        trail = new Trail(number, at, sinceSaved);

        var beforeSaving = isTimed ? readClock() : 0;
        if (sinceSaved == 0)
        {
            kernel.Entities.SaveOrLoad(entity, page.Saver);
        }

        // What was sent before may be undone, so a handler answers only for its own events.
        var sent = desk.Sent;
        var sentBefore = sent.ExemptBytes = sent.End - sent.Start;
        var beforeRunning = isTimed ? readClock() : 0;
        var handled = deed->Handled = Attempt(start, end, handler);
        if (isTimed)
        {
            interval.Record(beforeRunning - beforeSaving, readClock() - beforeRunning);
        }

        var taken = (int)(end - start);
        var later = (int)(sent.End - sent.Start - sentBefore);
        var soon = (int)(desk.Soon.End - desk.Soon.Start);
        var length = deed->TakenStart = bytes.Length;
        deed->SentStart = length + taken;
        deed->OutputStart = length + taken + later + soon;
        fixed (byte* log = bytes.Extend(taken + later + soon))
        {
            EventBuffer.CopyAll(start, log, taken, desk.Stride);
            EventBuffer.CopyAll(sent.End - later, log + taken, later, desk.Stride);
            EventBuffer.CopyAll(desk.Soon.Start, log + taken + later, soon, desk.Stride);
        }

        if (output.MayHaveAny)
        {
            output.Hold(number, entity, at, bytes);
        }

        deed->End = bytes.Length;
        history.CountSent(later + soon);
        kernel.HandledBytes += handled * (long)desk.Stride;
        CountDeeds(1);
    }

    /// <summary>
    /// An entity that is ahead can be in a state that it will never really reach, so it may well throw.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Attempt(byte* start, byte* end, Handler? handler)
    {
        try
        {
            if (handler is null)
            {
                return kernel.Caller.Deliver(start, end);
            }

            handler.Run(start, end);
            kernel.Caller.EndRows();
            return 1;
        }
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            // Either the deed is undone or the run fails, so what it has sent is of no use, and may be very much.
            var sent = kernel.Desk.Sent;
            var record = *(EventRecord*)start;
            sent.End = sent.Start + sent.ExemptBytes;
            kernel.Desk.Soon.Clear();
            Alarms.Raise(record.Receiver, record.Instant, kernel.Caller.Break(exception));
            return 0;
        }
    }
}
