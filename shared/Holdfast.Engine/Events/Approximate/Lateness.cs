using Holdfast.Engine.Events.Entities;

namespace Holdfast.Engine.Events.Approximate;

/// <summary>
/// Counts the events that reach an entity after it has already handled their instant, or a later one.
/// </summary>
internal sealed unsafe class Lateness(EntityTable entities)
{
    private readonly Instant[] latest = new Instant[entities.Ids.Length];

    /// <summary>Over all the shard's iterations.</summary>
    public long Late { get; private set; }

    /// <summary>After the entities have been made or loaded.</summary>
    public void Reset()
    {
        for (var place = 0; place < latest.Length; place++)
        {
            latest[place] = new Instant(entities.SlotAt(place)->LastTime, -1);
        }
    }

    /// <summary>For a window's events, which are sorted by receiver and about to be run.</summary>
    public void Count(byte* next, byte* end)
    {
        while (next < end)
        {
            var entity = ((EventRecord*)next)->Receiver;
            ref var taken = ref latest[entities.PlaceOf(entity)];
            var before = taken;
            for (; next < end && ((EventRecord*)next)->Receiver == entity; next += entities.Outbox.Stride)
            {
                var instant = ((EventRecord*)next)->Instant;
                Late += instant <= before ? 1 : 0;
                taken = instant <= before ? taken : instant;
            }
        }
    }
}
