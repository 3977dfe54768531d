namespace Holdfast.Engine.Events.Entities;

/// <summary>
/// The innermost loop, compiled for each kind of entity and type of event so that the model's code is in it.
/// </summary>
internal abstract unsafe class Handler
{
    /// <summary>Handles the first event, and then those that follow for as long as the fast path suits them.</summary>
    /// <returns>The first event that it left.</returns>
    public abstract byte* Run(byte* next, byte* end);
}

internal sealed unsafe class Handler<TEntity, TEvent>(EntityStore<TEntity> store, EntityTable table) : Handler
    where TEntity : struct, IHandler<TEvent>
    where TEvent : unmanaged
{
    private readonly TEntity[] states = store.States;
    private readonly int firstPlace = store.FirstPlace;
    private readonly int endOfKind = store.Kind.Ids.First + store.Kind.Ids.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override byte* Run(byte* next, byte* end)
    {
        var outbox = table.Outbox;
        var record = (EventRecord*)next;

        // The type lies just above the receiver, so one comparison tests both.
        var ofType = record->Destination - (ulong)record->Receiver;
        var place = table.PlaceOf(record->Receiver);
        var slot = table.SlotAt(place);
        while (true)
        {
            outbox.Current = record;
            slot->LastTime = double.MaxNative(slot->LastTime, record->Time);
            Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(states), place - firstPlace)
                .Handle(*(TEvent*)(record + 1), new Context(record, slot, outbox));

            record = (EventRecord*)((byte*)record + outbox.Stride);
            if (record == end || outbox.NeedsAttention || record->Destination - ofType >= (ulong)endOfKind)
            {
                return (byte*)record;
            }

            place = table.PlaceOf(record->Receiver);
            slot = table.SlotAt(place);
            if (slot->NeedsCare)
            {
                return (byte*)record;
            }
        }
    }
}
