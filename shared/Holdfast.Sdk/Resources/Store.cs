using System.Runtime.InteropServices;

namespace Holdfast.Sdk.Processes;

/// <summary>Items that are taken in the order in which they were put, such as parts in a buffer.</summary>
/// <typeparam name="T">A number, an enum or a struct of those.</typeparam>
public sealed class Store<T> : Stock, IMailbox
    where T : unmanaged
{
    private readonly Queue<T> items = new();

    /// <summary>By claim, what those who wait for room have brought.</summary>
    private readonly List<T> brought = [];

    /// <summary>Creates an empty store. With no statistics, it reports nothing.</summary>
    public Store(int capacity = int.MaxValue, StockStatistics? statistics = null)
        : this($"a store of {typeof(T).Name}", capacity, statistics)
    {
    }

    internal Store(string name, int capacity, StockStatistics? statistics)
        : base(name, statistics)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(capacity);
        Capacity = capacity;
    }

    /// <summary>The most items that it holds.</summary>
    public int Capacity { get; }

    /// <summary>How many items it holds now.</summary>
    public int Count => items.Count;

    internal override double Content => items.Count;

    /// <summary>In a process, waits for an item. A lower priority number is more urgent.</summary>
    public ItemWait<T> Take(int priority = 0) => new(new Wait(WaitKind.Take, Id, 0, priority));

    /// <summary>In a process, waits for room, and puts an item in.</summary>
    public PutWait<T> Put(T item) => new(Id, item);

    /// <summary>Asks for an item, which comes as a <see cref="Taken{T}"/> with the given tag.</summary>
    public void Request(Context context, int tag = 0, int priority = 0) => Submit(Take(priority), tag, context);

    /// <summary>Puts an item in, if there is room now.</summary>
    public bool TryPut(Context context, T item)
    {
        if (items.Count == Capacity)
        {
            return false;
        }

        items.Enqueue(item);
        Settle(context);
        return true;
    }

    void IMailbox.Deliver(Bag bag, int index, Context context)
    {
        bag.TryGet(index, out T message);
        TryPut(context, message);
    }

    internal void Bring(int slot, T item)
    {
        CollectionsMarshal.SetCount(brought, Math.Max(brought.Count, slot + 1));
        brought[slot] = item;
    }

    internal override void SaveOrLoad(StateArchive archive)
    {
        base.SaveOrLoad(archive);
        archive.Keep(items);
        archive.Keep(brought);
    }

    private protected override bool TryGive(in Claim claim, Context context)
    {
        if (!items.TryDequeue(out var item))
        {
            return false;
        }

        if (claim.IsOfProcess)
        {
            Processes!.Waits.Complete(claim.Wait, ProcessRunner.Current.Carry(item));
        }
        else
        {
            context.Schedule(0, new Taken<T>(item, claim.Owner));
        }

        return true;
    }

    private protected override bool TryAccept(int slot)
    {
        if (items.Count == Capacity)
        {
            return false;
        }

        items.Enqueue(brought[slot]);
        return true;
    }
}
