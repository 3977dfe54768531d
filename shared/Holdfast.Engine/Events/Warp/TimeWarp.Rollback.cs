using System.Runtime.CompilerServices;
using Holdfast.Engine.Events.Entities;

namespace Holdfast.Engine.Events.Warp;

/// <summary>Logs deeds, and undoes them.</summary>
internal sealed unsafe partial class TimeWarp
{
    private readonly StateArchive loader = new(loadFrom: default);
    private readonly Stack<long> toReplay = new();
    private readonly EventBuffer replayed;
    private (EntityStore Store, SavingInterval Interval)? lastInterval;

    /// <summary>
    /// Takes an entity back to before an instant, if it has reached it. What it had taken, and an anti-message for each
    /// event that it had sent, are left in <see cref="EventDesk.Soon"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryUndoFrom(int entity, Instant from)
    {
        if (trails[kernel.Entities.PlaceOf(entity)].At < from)
        {
            return false;
        }

        IntervalOf(entity).CountRollback();
        horizon.CountUndone(Undo(entity, from));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SavingInterval IntervalOf(int entity)
    {
        var store = kernel.Entities.StoreOf(entity);
        if (lastInterval?.Store != store)
        {
            lastInterval = (store, intervals[store]);
        }

        return lastInterval.Value.Interval;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunAndLog(int entity, ref Trail trail, EventBuffer group)
    {
        var (desk, at, interval) = (kernel.Desk, ((EventRecord*)group.Start)->Instant, IntervalOf(entity));
        var number = history.Begin(at);
        var bytes = history.BytesOf(number);
        var isTimed = interval.CountDeed();
        var sinceSaved = History.ShareAPage(trail.Deed, number) ? history[trail.Deed].SinceSaved + 1 : 0;
        ref var deed = ref history[number];
        deed = new Deed { At = at, Previous = trail.Deed, Entity = entity, StateStart = bytes.Length };
        deed.SinceSaved = isTimed || sinceSaved >= interval.Deeds ? 0 : sinceSaved;
        trail = new Trail(number, at);

        var beforeSaving = isTimed ? readClock() : 0;
        if (deed.SinceSaved == 0)
        {
            kernel.Entities.SaveOrLoad(entity, history.SaverOf(number));
        }

        var (beforeRunning, sentBefore) = (isTimed ? readClock() : 0, desk.Sent.Bytes.Length);
        deed.Handled = Attempt(entity, at, group, sentBefore);
        if (isTimed)
        {
            interval.Record(beforeRunning - beforeSaving, readClock() - beforeRunning);
        }

        deed.TakenStart = bytes.Length;
        group.CopyTo(bytes);
        deed.SentStart = bytes.Length;
        desk.Sent.CopyTo(bytes, sentBefore);
        desk.Soon.CopyTo(bytes);
        deed.OutputStart = bytes.Length;
        output.Hold(number, entity, at, bytes);
        deed.End = bytes.Length;
        history.CountSent(deed.OutputStart - deed.SentStart);
        kernel.HandledBytes += deed.Handled * (long)desk.Stride;
    }

    /// <summary>
    /// An entity that is ahead can be in a state that it will never really reach, so it may well throw.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Attempt(int entity, Instant at, EventBuffer group, int sentBefore)
    {
        try
        {
            return kernel.Caller.Deliver(group.Start, group.End);
        }
        catch (Exception exception)
        {
            // Either the deed is undone or the run fails, so what it has sent is of no use, and may be very much.
            kernel.Desk.Sent.End = kernel.Desk.Sent.Start + sentBefore;
            kernel.Desk.Soon.Clear();
            Alarms.Raise(entity, at, kernel.Caller.Break(exception));
            return 0;
        }
    }

    /// <returns>How many deeds it undid.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Undo(int entity, Instant from)
    {
        ref var trail = ref trails[kernel.Entities.PlaceOf(entity)];
        var (desk, earliest, count) = (kernel.Desk, trail.Deed, 0);
        for (; trail.At >= from; count++)
        {
            ref var deed = ref history[earliest = trail.Deed];
            fixed (byte* bytes = history.BytesOf(earliest).Span)
            {
                for (var offset = deed.TakenStart; offset < deed.SentStart; offset += desk.Stride)
                {
                    desk.Soon.Add(bytes + offset);
                }

                for (var offset = deed.SentStart; offset < deed.OutputStart; offset += desk.Stride)
                {
                    antiMessages.Make(bytes + offset, desk.Soon);
                }
            }

            deed.IsUndone = true;
            Undone += deed.Handled;
            kernel.HandledBytes -= deed.Handled * (long)desk.Stride;
            trail = history.Holds(deed.Previous) ? new Trail(deed.Previous, history[deed.Previous].At) : Trail.None;
        }

        Alarms.Undo(entity, from);
        RestoreBefore(earliest);
        return count;
    }

    /// <summary>Loads the last state that was saved, and coasts forward from it in silence.</summary>
    private void RestoreBefore(long number)
    {
        while (history[number].SinceSaved > 0)
        {
            toReplay.Push(number = history[number].Previous);
        }

        var (desk, bytes, saved) = (kernel.Desk, history.BytesOf(number), history[number]);
        kernel.Entities.SaveOrLoad(saved.Entity, loader.From(bytes.Memory[saved.StateStart..saved.TakenStart]));
        loader.DemandEnd();

        var (sent, soon, notes) = (desk.Sent.Bytes.Length, desk.Soon.Bytes.Length, desk.Notes.Length);
        output.MarkRows();

        // These deeds have kept within the limit on events once already.
        desk.Sent.ExemptBytes = desk.Soon.ExemptBytes = int.MaxValue;
        while (toReplay.TryPop(out var again))
        {
            replayed.Clear();
            replayed.AddAll(bytes.Span[history[again].TakenStart..history[again].SentStart]);
            Replay(history[again]);
        }

        desk.Sent.End = desk.Sent.Start + sent;
        desk.Soon.End = desk.Soon.Start + soon;
        desk.Sent.ExemptBytes = desk.Soon.ExemptBytes = 0;
        desk.Notes.CutTo(notes);
        output.CutRowsToMarks();
    }

    private void Replay(in Deed deed)
    {
        try
        {
            kernel.Caller.Deliver(replayed.Start, replayed.End);
        }
        catch (Exception exception)
        {
            throw new InvalidOperationException(
                $"Entity {deed.Entity} failed when its event at time {deed.At.Time} was run again, so the model is not "
                + "deterministic. Try 'holdfast check'.",
                exception);
        }
    }
}
