using Holdfast.Sdk.Processes;

namespace Holdfast.Engine.Events.Entities;

/// <summary>The state of a shard's entities of one kind, and the calls into the model's code for them.</summary>
internal abstract class EntityStore(EntityKind kind, int firstPlace)
{
    public EntityKind Kind { get; } = kind;

    /// <summary>Where its first entity is among the shard's.</summary>
    public int FirstPlace { get; } = firstPlace;

    /// <summary>By the event's code. Null for a type that it has no handler for.</summary>
    public Handler?[] Handlers { get; } = new Handler?[EventRecord.MostTypes + 1];

    /// <summary>Null unless it takes bags. Time Warp does not use it, as it must see each bag go by.</summary>
    public Handler? Bags { get; private set; }

    public static EntityStore For(EntityKind kind, EntityTable table, int firstPlace, int count)
    {
        var plain = kind.Facilities.FindsAny ? typeof(FacilityStore<>) : typeof(EntityStore<>);
        var type = (kind.TakesBags ? typeof(BagStore<>) : plain).MakeGenericType(kind.Type);
        var store = (EntityStore)Activator.CreateInstance(type, kind, firstPlace, count)!;
        for (var code = 1; code <= table.Types.Count; code++)
        {
            if (kind.Handled.Contains(table.Types[code]))
            {
                var handler = typeof(Handler<,>).MakeGenericType(kind.Type, table.Types[code]);
                store.Handlers[code] = (Handler)Activator.CreateInstance(handler, store, table)!;
            }
            else if (store is IHasFacilities owner && table.Types[code] == typeof(FacilityTimer))
            {
                store.Handlers[code] = new FacilityTimerHandler(owner, table);
            }
        }

        if (kind.TakesBags)
        {
            var handler = typeof(BagHandler<>).MakeGenericType(kind.Type);
            store.Bags = (Handler)Activator.CreateInstance(handler, store, table)!;
        }

        return store;
    }

    public abstract void Create(int entity, int place);

    public abstract void Start(int place, Context context);

    public abstract void Finish(int place, Context context);

    public abstract void SaveOrLoad(int place, StateArchive archive);

    /// <summary>A copy of an entity, to describe it.</summary>
    public abstract object Box(int place);

    public virtual void Handle(int place, Bag bag, Context context) => throw new InvalidOperationException();
}

internal class EntityStore<TEntity>(EntityKind<TEntity> kind, int firstPlace, int count) : EntityStore(kind, firstPlace)
    where TEntity : struct, IEntity
{
    private readonly StateLayout? layout = kind.Layout;
    private readonly SelfSaver<TEntity>? saver = kind.Layout is null ? SelfSaver<TEntity>.Create() : null;

    public TEntity[] States { get; } = new TEntity[count];

    public override object Box(int place) => States[place - FirstPlace];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Create(int entity, int place) =>
        States[place - FirstPlace] = kind.Create(entity - Kind.Ids.First);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Start(int place, Context context) => States[place - FirstPlace].Start(context);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Finish(int place, Context context) => States[place - FirstPlace].Finish(context);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SaveOrLoad(int place, StateArchive archive)
    {
        layout?.SaveOrLoad(ref States[place - FirstPlace], archive);
        saver?.SaveOrLoad(ref States[place - FirstPlace], archive);
    }
}

internal sealed class BagStore<TEntity>(EntityKind<TEntity> kind, int firstPlace, int count)
    : EntityStore<TEntity>(kind, firstPlace, count)
    where TEntity : struct, IBagHandler
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Handle(int place, Bag bag, Context context) => States[place - FirstPlace].Handle(bag, context);
}
