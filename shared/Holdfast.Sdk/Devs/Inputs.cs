using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>The bag of messages that reach an atomic model in one microstep. It keeps duplicates.</summary>
public readonly ref struct Inputs
{
    private readonly Bag bag;
    private readonly AtomicKind kind;

    internal Inputs(Bag bag, int count, AtomicKind kind)
    {
        this.bag = bag;
        this.kind = kind;
        Count = count;
    }

    /// <summary>The number of messages on all ports together. It is never 0.</summary>
    public int Count { get; }

    /// <summary>The messages on one port, for <c>foreach</c>. Their order is the same in every run.</summary>
    public Messages<T> On<T>(Input<T> port)
        where T : unmanaged => new(bag, kind.SlotOf(port.Number));
}

/// <summary>Goes through the messages on one port.</summary>
/// <typeparam name="T">The port's type.</typeparam>
public ref struct Messages<T>
    where T : unmanaged
{
    private readonly Bag bag;
    private readonly int slot;
    private int next;

    internal Messages(Bag bag, int slot)
    {
        this.bag = bag;
        this.slot = slot;
    }

    /// <summary>The message that <see cref="MoveNext"/> found.</summary>
    public T Current { get; private set; }

    /// <summary>Lets it stand in a <c>foreach</c>.</summary>
    public readonly Messages<T> GetEnumerator() => this;

    /// <summary>Finds the next message, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (next < bag.Count)
        {
            if (bag.TryGet<Carried<T>>(next++, out var carried) && carried.Slot == slot)
            {
                Current = carried.Value;
                return true;
            }
        }

        return false;
    }
}
