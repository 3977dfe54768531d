namespace Holdfast.Engine.Events.Warp;

/// <summary>Takes entities back to an earlier instant, and cancels what they have sent since.</summary>
internal sealed unsafe class Rollback(EventKernel kernel, History history, HeldOutput output, AntiMessages antiMessages)
{
    private readonly StateArchive loader = new(loadFrom: default);
    private readonly Stack<long> toReplay = new();
    private readonly EventBuffer replayed = new(kernel.Outbox.Stride);

    public SpeedMonitor? Monitor { get; set; }

    /// <summary>The events that have been rolled back.</summary>
    public long Undone { get; private set; }

    /// <summary>Takes every entity back to before an instant.</summary>
    public void UndoAll(Instant from)
    {
        var outbox = kernel.Outbox;
        for (var page = 0; page < history.PageCount; page++)
        {
            foreach (ref readonly var entry in history.EntriesOn(page))
            {
                if (!entry.IsUndone && entry.At >= from)
                {
                    Undo(entry.Entity, from);
                    outbox.Sent.AddAll(outbox.Soon.Bytes);
                    outbox.Soon.Clear();
                }
            }

            kernel.Flush();
        }
    }

    /// <summary>
    /// Takes an entity back to before an instant that it has reached. The events that it had taken, and an anti-message
    /// for each that it had sent, are left in <see cref="EventOutbox.Soon"/>.
    /// </summary>
    /// <returns>How many entries it undid.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Undo(int entity, Instant from)
    {
        ref var latest = ref history.Latest[kernel.Entities.PlaceOf(entity)];
        var outbox = kernel.Outbox;
        var earliest = latest.Number;
        var count = 0;
        for (; latest.At >= from; count++)
        {
            ref var entry = ref history[earliest = latest.Number];
            fixed (byte* bytes = history.BytesOf(earliest).Span)
            {
                for (var offset = entry.TakenStart; offset < entry.SentStart; offset += outbox.Stride)
                {
                    outbox.Soon.Add(bytes + offset);
                }

                for (var offset = entry.SentStart; offset < entry.OutputStart; offset += outbox.Stride)
                {
                    antiMessages.Make(bytes + offset, outbox.Soon);
                }
            }

            entry.IsUndone = true;
            Undone += entry.Handled;
            kernel.HandledBytes -= entry.Handled * (long)outbox.Stride;
            latest = history.LinkTo(entry.Previous);
        }

        output.Stops.Undo(entity, from);
        Monitor?.RollBack(from.Time);
        RestoreBefore(earliest);
        return count;
    }

    /// <summary>
    /// Loads the last state that was saved, and coasts forward: runs the events again, with no output.
    /// </summary>
    private void RestoreBefore(long number)
    {
        while (history[number].SinceSaved > 0)
        {
            toReplay.Push(number = history[number].Previous);
        }

        var outbox = kernel.Outbox;
        var bytes = history.BytesOf(number);
        var saved = history[number];
        kernel.Entities.SaveOrLoad(saved.Entity, loader.From(bytes.Memory[saved.StateStart..saved.TakenStart]));
        loader.EnsureEnd();

        var sent = outbox.Sent.Bytes.Length;
        var soon = outbox.Soon.Bytes.Length;
        var notes = outbox.Notes.Length;
        output.MarkRows();

        // These entries have kept within the limit on events once already.
        outbox.Sent.ExemptBytes = outbox.Soon.ExemptBytes = int.MaxValue;
        while (toReplay.TryPop(out var again))
        {
            replayed.Clear();
            replayed.AddAll(bytes.Span[history[again].TakenStart..history[again].SentStart]);
            Replay(history[again]);
        }

        outbox.Sent.End = outbox.Sent.Start + sent;
        outbox.Soon.End = outbox.Soon.Start + soon;
        outbox.Sent.ExemptBytes = outbox.Soon.ExemptBytes = 0;
        outbox.Notes.CutTo(notes);
        outbox.Current = null;
        output.CutRowsToMarks();
    }

    private void Replay(in HistoryEntry entry)
    {
        try
        {
            kernel.Caller.Deliver(replayed.Start, replayed.End);
        }
        catch (Exception exception) when (ModelFailure.Includes(exception))
        {
            throw new InvalidOperationException(
                $"Entity {entry.Entity} failed when its event at time {entry.At.Time} was run again, so the model is "
                + "not deterministic. Try 'holdfast check'.",
                exception);
        }
    }
}
