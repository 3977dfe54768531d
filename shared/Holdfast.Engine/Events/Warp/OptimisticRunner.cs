using Holdfast.Engine.Events.Entities;

namespace Holdfast.Engine.Events.Warp;

/// <summary>Runs events beyond the safe time, and logs in the history all that it takes to undo them.</summary>
internal sealed unsafe class OptimisticRunner(
    EventKernel kernel,
    History history,
    HeldOutput output,
    Horizon horizon,
    Func<long> readClock)
{
    private readonly Dictionary<EntityStore, SavingInterval> intervals =
        kernel.Entities.Stores.ToDictionary(store => store, _ => new SavingInterval());

    private EntityStore? lastStore;
    private SavingInterval? lastInterval;

    /// <summary>Runs and logs the first of some plain events, and those that follow for the same handler.</summary>
    /// <returns>The first event that it left.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte* RunPlainly(Handler handler, byte* next, byte* end)
    {
        var entities = kernel.Entities;
        var outbox = kernel.Outbox;
        var type = ((EventRecord*)next)->Type;
        var first = ((EventRecord*)next)->Receiver;
        var ids = entities.StoreOf(first).Kind.Ids;
        var interval = IntervalOf(first);
        var place = entities.PlaceOf(first);
        while (true)
        {
            Run(ref history.Latest[place], next, next + outbox.Stride, interval, handler);
            next += outbox.Stride;
            var following = (EventRecord*)next;
            if (next == end || following->Type != type || !ids.Contains(following->Receiver))
            {
                return next;
            }

            place = entities.PlaceOf(following->Receiver);
            if (entities.SlotAt(place)->NeedsCare || !outbox.Soon.IsEmpty || history.IsFull)
            {
                return next;
            }
        }
    }

    /// <summary>All entities of a kind share one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SavingInterval IntervalOf(int entity)
    {
        var store = kernel.Entities.StoreOf(entity);
        if (lastStore != store)
        {
            lastStore = store;
            lastInterval = intervals[store];
        }

        return lastInterval!;
    }

    /// <summary>Runs and logs one entity's events of one instant.</summary>
    /// <param name="handler">Null unless it is one plain event.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ref HistoryLink latest, byte* start, byte* end, SavingInterval interval, Handler? handler)
    {
        var outbox = kernel.Outbox;
        var at = ((EventRecord*)start)->Instant;
        var entity = ((EventRecord*)start)->Receiver;
        var entry = history.Begin(at, out var number, out var page);
        var bytes = page.Bytes;
        var isTimed = interval.CountEntry();
        var sinceSaved = History.ShareAPage(latest.Number, number) ? latest.SinceSaved + 1 : 0;
        sinceSaved = isTimed || sinceSaved >= interval.Entries ? 0 : sinceSaved;
        entry->At = at;
        entry->Previous = latest.Number;
        entry->Entity = entity;
        entry->SinceSaved = sinceSaved;
        entry->IsUndone = false;
        entry->StateStart = bytes.Length;
        latest = new HistoryLink(number, at, sinceSaved);

        var beforeSaving = isTimed ? readClock() : 0;
        if (sinceSaved == 0)
        {
            kernel.Entities.SaveOrLoad(entity, page.Saver);
        }

        // What was sent before may be undone, so only this handler's events count toward the limit on events.
        var sent = outbox.Sent;
        var sentBefore = sent.ExemptBytes = sent.End - sent.Start;
        var beforeRunning = isTimed ? readClock() : 0;
        var handled = entry->Handled = TryRun(start, end, handler);
        if (isTimed)
        {
            interval.Record(beforeRunning - beforeSaving, readClock() - beforeRunning);
        }

        var taken = (int)(end - start);
        var later = (int)(sent.End - sent.Start - sentBefore);
        var soon = (int)(outbox.Soon.End - outbox.Soon.Start);
        var length = entry->TakenStart = bytes.Length;
        entry->SentStart = length + taken;
        entry->OutputStart = length + taken + later + soon;
        fixed (byte* log = bytes.Extend(taken + later + soon))
        {
            EventBuffer.CopyAll(start, log, taken, outbox.Stride);
            EventBuffer.CopyAll(sent.End - later, log + taken, later, outbox.Stride);
            EventBuffer.CopyAll(outbox.Soon.Start, log + taken + later, soon, outbox.Stride);
        }

        if (output.MayHaveAny)
        {
            output.Hold(number, entity, at, bytes);
        }

        entry->End = bytes.Length;
        history.CountSent(later + soon);
        kernel.HandledBytes += handled * (long)outbox.Stride;
        horizon.CountRun(1);
    }

    /// <summary>
    /// An entity that is ahead can be in a state that it will never really reach, so it may well throw.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TryRun(byte* start, byte* end, Handler? handler)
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
            // Either the entry is undone or the run fails, so what it has sent is of no use, and may be very much.
            var sent = kernel.Outbox.Sent;
            var record = *(EventRecord*)start;
            sent.End = sent.Start + sent.ExemptBytes;
            kernel.Outbox.Soon.Clear();
            output.Stops.Add(record.Receiver, record.Instant, kernel.Caller.MarkBroken(exception));
            return 0;
        }
    }
}
