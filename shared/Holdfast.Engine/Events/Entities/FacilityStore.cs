using Holdfast.Sdk.Processes;

namespace Holdfast.Engine.Events.Entities;

internal interface IHasFacilities
{
    Facility[] FacilitiesAt(int place);
}

/// <summary>
/// Entities with handlers that also have resources, stores or tanks, which are started and saved here.
/// </summary>
internal sealed class FacilityStore<TEntity>(EntityKind<TEntity> kind, int firstPlace, int count)
    : EntityStore<TEntity>(kind, firstPlace, count), IHasFacilities
    where TEntity : struct, IEntity
{
    private readonly Facility[][] facilities = new Facility[count][];

    public Facility[] FacilitiesAt(int place) => facilities[place - FirstPlace];

    public override void Create(int entity, int place)
    {
        base.Create(entity, place);
        facilities[place - FirstPlace] = Kind.Facilities.Attach(States[place - FirstPlace], processes: null);
    }

    public override void Start(int place, Context context)
    {
        foreach (var facility in FacilitiesAt(place))
        {
            facility.Start(context);
        }

        base.Start(place, context);
    }

    public override void SaveOrLoad(int place, StateArchive archive)
    {
        archive.Facilities = FacilitiesAt(place);
        foreach (var facility in archive.HasOnlyOwnFields ? [] : archive.Facilities)
        {
            facility.SaveOrLoad(archive);
        }

        base.SaveOrLoad(place, archive);
    }
}

/// <summary>Gives a facility its own timers, which its entity never sees.</summary>
internal sealed unsafe class FacilityTimerHandler(IHasFacilities store, EntityTable table) : Handler
{
    public override byte* Run(byte* next, byte* end)
    {
        var record = table.Outbox.Current = (EventRecord*)next;
        var place = table.PlaceOf(record->Receiver);
        var slot = table.SlotAt(place);
        var timer = *(FacilityTimer*)(record + 1);
        slot->LastTime = double.MaxNative(slot->LastTime, record->Time);
        store.FacilitiesAt(place)[timer.Facility].Ring(timer, new Context(record, slot, table.Outbox));
        return next + table.Outbox.Stride;
    }
}
