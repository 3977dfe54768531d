using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// A collection that is saved item by item, so that its items may hold strings. As with any collection, the field loads
/// only into one that it made itself.
/// </summary>
internal abstract class ItemsField<TCollection, TItem> : StateField<TCollection?>
    where TCollection : class
{
    private readonly StateLayout layout = StateLayout.Of(typeof(ValueTuple<TItem>), new SavingRules());
    private readonly ConditionalWeakTable<TCollection, object?> made = [];

    public sealed override void SaveOrLoad(ref byte field, StateArchive archive)
    {
        ref var items = ref Typed(ref field);
        if (!archive.IsLoading)
        {
            Save(items, archive);
        }
        else if (KeepCount(null, archive) is { } count)
        {
            Load(ref items, count, archive);
        }
        else
        {
            items = null;
        }
    }

    /// <summary>In an order in which adding them again gives the same collection.</summary>
    protected abstract IEnumerable<TItem> ItemsOf(TCollection items);

    /// <param name="like">Has the comparer to use. It may be null.</param>
    protected abstract TCollection Create(TCollection? like, int count);

    /// <returns>False if it cannot be used again.</returns>
    protected abstract bool TryClear(TCollection items);

    protected abstract void Add(TCollection items, int place, TItem item);

    /// <summary>A comparer is code, and cannot be saved. Loading takes that of the collection at hand.</summary>
    protected virtual bool HasOwnComparer(TCollection items) => false;

    private void Save(TCollection? items, StateArchive archive)
    {
        KeepCount(items is null ? null : ItemsOf(items).Count(), archive);
        if (items is null)
        {
            return;
        }

        KeepComparer(items, archive);
        foreach (var item in ItemsOf(items))
        {
            var cell = ValueTuple.Create(item);
            layout.SaveOrLoad(ref cell, archive);
        }
    }

    private void Load(ref TCollection? items, int count, StateArchive archive)
    {
        if (items is null || !made.TryGetValue(items, out _) || !TryClear(items))
        {
            items = Create(items, count);
            made.Add(items, null);
        }

        KeepComparer(items, archive);
        for (var place = 0; place < count; place++)
        {
            var cell = default(ValueTuple<TItem>);
            layout.SaveOrLoad(ref cell, archive);
            Add(items, place, cell.Item1);
        }

        if (ItemsOf(items).Count() != count)
        {
            throw new InvalidDataException(
                $"A {Reflected.NameOf(typeof(TCollection))} lost items when it was loaded. Its comparer may read only "
                + "the two items that it is given.");
        }
    }

    private void KeepComparer(TCollection items, StateArchive archive)
    {
        var isDefault = !HasOwnComparer(items);
        var wasDefault = isDefault;
        archive.Keep(ref wasDefault);
        if (wasDefault != isDefault)
        {
            throw new InvalidDataException(
                $"A {Reflected.NameOf(typeof(TCollection))} was saved with another comparer. Create it with its "
                + "entity, and keep it.");
        }
    }
}
