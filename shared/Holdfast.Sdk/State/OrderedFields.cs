namespace Holdfast.Sdk;

internal abstract class CollectionField<TCollection, TItem> : ItemsField<TCollection, TItem>
    where TCollection : class, ICollection<TItem>
{
    protected sealed override IEnumerable<TItem> ItemsOf(TCollection items) => items;

    protected sealed override bool TryClear(TCollection items)
    {
        items.Clear();
        return true;
    }

    protected sealed override void Add(TCollection items, int place, TItem item) => items.Add(item);
}

internal sealed class SortedSetField<T> : CollectionField<SortedSet<T>, T>
{
    protected override SortedSet<T> Create(SortedSet<T>? like, int count) => new(like?.Comparer);

    protected override bool HasOwnComparer(SortedSet<T> items) => items.Comparer != Comparer<T>.Default;
}

internal sealed class SortedDictionaryField<TKey, TValue>
    : CollectionField<SortedDictionary<TKey, TValue>, KeyValuePair<TKey, TValue>>
    where TKey : notnull
{
    protected override SortedDictionary<TKey, TValue> Create(SortedDictionary<TKey, TValue>? like, int count) =>
        new(like?.Comparer);

    protected override bool HasOwnComparer(SortedDictionary<TKey, TValue> items) =>
        items.Comparer != Comparer<TKey>.Default;
}

internal sealed class OrderedDictionaryField<TKey, TValue>
    : CollectionField<OrderedDictionary<TKey, TValue>, KeyValuePair<TKey, TValue>>
    where TKey : notnull
{
    protected override OrderedDictionary<TKey, TValue> Create(OrderedDictionary<TKey, TValue>? like, int count) =>
        new(count, like?.Comparer);

    protected override bool HasOwnComparer(OrderedDictionary<TKey, TValue> items) =>
        items.Comparer != EqualityComparer<TKey>.Default;
}

/// <summary>Enqueueing a heap's items in the order of its array gives the same array, and so the same ties.</summary>
internal sealed class PriorityQueueField<T, TPriority> : ItemsField<PriorityQueue<T, TPriority>, (T, TPriority)>
{
    protected override IEnumerable<(T, TPriority)> ItemsOf(PriorityQueue<T, TPriority> items) => items.UnorderedItems;

    protected override PriorityQueue<T, TPriority> Create(PriorityQueue<T, TPriority>? like, int count) =>
        new(count, like?.Comparer);

    protected override bool TryClear(PriorityQueue<T, TPriority> items)
    {
        items.Clear();
        return true;
    }

    protected override void Add(PriorityQueue<T, TPriority> items, int place, (T, TPriority) item) =>
        items.Enqueue(item.Item1, item.Item2);

    protected override bool HasOwnComparer(PriorityQueue<T, TPriority> items) =>
        items.Comparer != Comparer<TPriority>.Default;
}
