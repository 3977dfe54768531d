namespace Holdfast.Engine.Events.Entities;

/// <summary>The innermost loop for a kind of entity that takes bags. A bag is read where it lies.</summary>
internal sealed unsafe class BagHandler<TEntity>(BagStore<TEntity> store, EntityTable table) : Handler
    where TEntity : struct, IBagHandler
{
    private readonly TEntity[] states = store.States;
    private readonly int firstPlace = store.FirstPlace;
    private readonly int endOfKind = store.Kind.Ids.First + store.Kind.Ids.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override byte* Run(byte* next, byte* end)
    {
        var outbox = table.Outbox;
        var cause = default(EventRecord);
        var entity = ((EventRecord*)next)->Receiver;
        var place = table.PlaceOf(entity);
        while (true)
        {
            var first = (EventRecord*)next;
            var count = 0;
            do
            {
                outbox.Current = (EventRecord*)next;
                next += outbox.Stride;
                count++;
            }
            while (next < end && ((EventRecord*)next)->Receiver == entity && first->IsAtInstantOf(*(EventRecord*)next));

            var slot = table.SlotAt(place);
            slot->LastTime = double.MaxNative(slot->LastTime, first->Time);
            cause.Fill(first->Time, first->Microstep, outbox.Current->Sender, 0, 0, entity);
            states[place - firstPlace].Handle(new Bag((byte*)first, count, outbox), new Context(&cause, slot, outbox));

            if (next == end || outbox.NeedsAttention || (entity = ((EventRecord*)next)->Receiver) >= endOfKind)
            {
                return next;
            }

            place = table.PlaceOf(entity);
            if (table.SlotAt(place)->NeedsCare)
            {
                return next;
            }
        }
    }
}
