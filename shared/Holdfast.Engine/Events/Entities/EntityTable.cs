using Holdfast.Engine.Partitioning;

namespace Holdfast.Engine.Events.Entities;

/// <summary>A shard's entities, in order of id, and where all the others are.</summary>
internal sealed unsafe class EntityTable
{
    private readonly List<byte[]> pinned = [];
    private readonly int* places;
    private readonly EntitySlot* slots;
    private readonly EntityStore[] stores;
    private EntityStore? lastStore;

    public EntityTable(EntityModel model, ShardLayout layout, EventOutbox outbox)
    {
        Outbox = outbox;
        Types = model.EventTypes;
        int[] shardOfTile = [.. layout.ShardOfTile];
        var ids = new List<int>();
        places = (int*)Pin((long)model.EntityCount * sizeof(int));
        var words = (model.EntityCount / 64) + 1;
        AwayBits = (ulong*)Pin(words * sizeof(ulong));
        new Span<ulong>(AwayBits, words).Clear();
        for (int entity = 0, count = model.EntityCount; entity < count; entity++)
        {
            var shard = shardOfTile[layout.Tiling.TileOf(entity)];
            places[entity] = shard == layout.Shard ? ids.Count : ~shard;
            if (shard == layout.Shard)
            {
                ids.Add(entity);
            }
            else
            {
                AwayBits[entity / 64] |= 1UL << entity;
            }
        }

        Ids = [.. ids];
        Range = Ids.Length == 0 ? default : new EntityRange(Ids[0], Ids[^1] - Ids[0] + 1);
        slots = (EntitySlot*)Pin((long)Ids.Length * sizeof(EntitySlot));
        stores = [.. model.Kinds.Where(kind => kind.Ids.Count > 0).Select(CreateStore)];
    }

    public EventOutbox Outbox { get; }

    public EventTypes Types { get; }

    /// <summary>By place.</summary>
    public int[] Ids { get; }

    /// <summary>From its lowest id to its highest. Other shards' entities may lie between.</summary>
    public EntityRange Range { get; }

    /// <summary>
    /// A bit for each entity, set if it is another shard's. It fits in a cache that the places do not.
    /// </summary>
    public ulong* AwayBits { get; }

    public IReadOnlyList<EntityStore> Stores => stores;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int entity) => Range.Contains(entity) && ((AwayBits[(uint)entity / 64] >> entity) & 1) == 0;

    /// <returns>For another shard's entity, the complement of that shard's number.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceOf(int entity) => places[(uint)entity];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EntitySlot* SlotAt(int place) => slots + (uint)place;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EntityStore StoreOf(int entity) =>
        lastStore is { } store && store.Kind.Ids.Contains(entity) ? store : FindStore(entity);

    /// <summary>Makes an entity as it is before its start.</summary>
    public void Create(int place, RandomKey iteration)
    {
        var entity = Ids[place];
        *SlotAt(place) = new EntitySlot { Random = iteration.With(entity).Stream() };
        StoreOf(entity).Create(entity, place);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SaveOrLoad(int entity, StateArchive archive)
    {
        var place = PlaceOf(entity);
        var slot = SlotAt(place);
        if (archive.IsLoading && slot->Cancelled > 0)
        {
            Outbox.CancelledOf(entity).Clear();
        }

        archive.Keep(ref *slot);
        if (slot->Cancelled > 0)
        {
            Outbox.CancelledOf(entity).SaveOrLoad(archive);
        }

        StoreOf(entity).SaveOrLoad(place, archive);
    }

    private EntityStore FindStore(int entity)
    {
        var low = 0;
        var high = stores.Length - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            var isAbove = stores[middle].Kind.Ids.First <= entity;
            low = isAbove ? middle : low;
            high = isAbove ? high : middle - 1;
        }

        return lastStore = stores[low];
    }

    private EntityStore CreateStore(EntityKind kind)
    {
        var first = CountBelow(kind.Ids.First);
        return EntityStore.For(kind, this, first, CountBelow(kind.Ids.First + kind.Ids.Count) - first);
    }

    private int CountBelow(int entity)
    {
        var place = Array.BinarySearch(Ids, entity);
        return place < 0 ? ~place : place;
    }

    private byte* Pin(long bytes)
    {
        pinned.Add(EventBuffer.Pin(bytes));
        return EventBuffer.FirstLineOf(pinned[^1]);
    }
}
