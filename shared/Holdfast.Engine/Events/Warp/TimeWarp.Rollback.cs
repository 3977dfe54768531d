using System.Runtime.CompilerServices;

namespace Holdfast.Engine.Events.Warp;

/// <summary>Undoes deeds.</summary>
internal sealed unsafe partial class TimeWarp
{
    private readonly StateArchive loader = new(loadFrom: default);
    private readonly Stack<long> toReplay = new();
    private readonly EventBuffer replayed;

    /// <summary>
    /// Takes an entity back to before an instant, if it has reached it. What it had taken, and an anti-message for each
    /// event that it had sent, are left in <see cref="EventOutbox.Soon"/>.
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

    /// <returns>How many deeds it undid.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Undo(int entity, Instant from)
    {
        ref var trail = ref trails[kernel.Entities.PlaceOf(entity)];
        var desk = kernel.Desk;
        var earliest = trail.Deed;
        var count = 0;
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
            trail = history.Holds(deed.Previous) ? Trail.To(deed.Previous, history[deed.Previous]) : Trail.None;
        }

        Alarms.Undo(entity, from);
        Monitor?.RollBack(from.Time);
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

        var desk = kernel.Desk;
        var bytes = history.BytesOf(number);
        var saved = history[number];
        kernel.Entities.SaveOrLoad(saved.Entity, loader.From(bytes.Memory[saved.StateStart..saved.TakenStart]));
        loader.DemandEnd();

        var sent = desk.Sent.Bytes.Length;
        var soon = desk.Soon.Bytes.Length;
        var notes = desk.Notes.Length;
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
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            throw new InvalidOperationException(
                $"Entity {deed.Entity} failed when its event at time {deed.At.Time} was run again, so the model is not "
                + "deterministic. Try 'holdfast check'.",
                exception);
        }
    }
}
