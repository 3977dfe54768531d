namespace Holdfast.Sdk;

internal sealed class ValueArrayField<T> : ItemsField<T[], T>
{
    protected override IEnumerable<T> ItemsOf(T[] items) => items;

    protected override T[] Create(T[]? like, int count) => new T[count];

    protected override bool TryClear(T[] items) => false;

    protected override void Add(T[] items, int place, T item) => items[place] = item;
}

internal sealed class ValueListField<T> : CollectionField<List<T>, T>
{
    protected override List<T> Create(List<T>? like, int count) => new(count);
}

internal sealed class ValueQueueField<T> : ItemsField<Queue<T>, T>
{
    protected override IEnumerable<T> ItemsOf(Queue<T> items) => items;

    protected override Queue<T> Create(Queue<T>? like, int count) => new(count);

    protected override bool TryClear(Queue<T> items)
    {
        items.Clear();
        return true;
    }

    protected override void Add(Queue<T> items, int place, T item) => items.Enqueue(item);
}

internal sealed class StackField<T> : ItemsField<Stack<T>, T>
{
    protected override IEnumerable<T> ItemsOf(Stack<T> items) => items.Reverse();

    protected override Stack<T> Create(Stack<T>? like, int count) => new(count);

    protected override bool TryClear(Stack<T> items)
    {
        items.Clear();
        return true;
    }

    protected override void Add(Stack<T> items, int place, T item) => items.Push(item);
}
