using Holdfast.Engine.Events.Tracing;

namespace Holdfast.Engine.Events.Entities;

/// <summary>Gives an entity its events of one instant, on the slow path, which also drops cancelled timers.</summary>
internal sealed unsafe class EntityCaller(EntityTable entities, RowWriter[] rows)
{
    private readonly EventOutbox outbox = entities.Outbox;
    private readonly EventBuffer bag = new(entities.Outbox.Stride);

    public EventText Text { get; } = new(entities);

    /// <summary>If so, every event must take this path.</summary>
    public bool TracesEvents { get; init; }

    /// <returns>How many events it handled, which leaves out cancelled timers.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Deliver(byte* next, byte* end)
    {
        var entity = ((EventRecord*)next)->Receiver;
        var store = entities.StoreOf(entity);
        var place = entities.PlaceOf(entity);
        var handled = 0;
        var slot = entities.SlotAt(place);
        bag.Clear();
        for (; next < end; next += outbox.Stride)
        {
            var record = outbox.Current = (EventRecord*)next;
            if (slot->Cancelled > 0 && outbox.CancelledOf(entity).TryDrop(*record))
            {
                slot->Cancelled--;
                continue;
            }

            handled++;
            if (TracesEvents && outbox.Trace!.Takes(*record))
            {
                Trace(record);
            }

            if (store.Kind.TakesBags)
            {
                bag.Add(record);
            }
            else
            {
                (store.Handlers[record->Type] ?? throw Unhandled(store, record)).Run(next, next + outbox.Stride);
            }
        }

        if (!bag.IsEmpty)
        {
            var last = (EventRecord*)(bag.End - outbox.Stride);
            slot->LastTime = double.MaxNative(slot->LastTime, last->Time);
            var cause = default(EventRecord);
            cause.Fill(last->Time, last->Microstep, last->Sender, 0, 0, entity);
            store.Handle(place, new Bag(bag.Start, handled, outbox), new Context(&cause, slot, outbox));
        }

        EndRows();
        return handled;
    }

    /// <summary>A row that lacks a cell must be blamed on the entity that wrote it, and not on the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndRows()
    {
        if (outbox.NeedsAttention)
        {
            outbox.NeedsAttention = false;
            foreach (var writer in rows)
            {
                writer.End();
            }
        }
    }

    /// <summary>Clears up after an exception from the entity of <see cref="EventOutbox.Current"/>.</summary>
    public EventFault MarkBroken(Exception exception)
    {
        var record = outbox.Current;
        entities.SlotAt(entities.PlaceOf(record->Receiver))->Broken = 1;
        Array.ForEach(rows, writer => writer.Abandon());
        outbox.NeedsAttention = false;
        return new EventFault(record->Instant, record->Receiver, exception) { Scene = Text.DescribeFault(record) };
    }

    private void Trace(EventRecord* record) => outbox.StartRow(record, outbox.Trace!.Table)
        .Real(record->Time)
        .Integer(record->Receiver)
        .Integer(record->Sender)
        .Text(Text.TypeOf(*record))
        .Text(Text.FieldsOf(record));

    private InvalidOperationException Unhandled(EntityStore store, EventRecord* record) => new(
        $"Entity {record->Sender} sent {entities.Types[record->Type].Name} to entity {record->Receiver} for time "
        + $"{record->Time}, but {store.Kind.Type.Name} has no handler for it.");
}
