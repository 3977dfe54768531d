using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Holdfast.Sdk.Processes;

/// <summary>Something that a process can wait for. Nothing happens until it is awaited.</summary>
public readonly struct Wait
{
    internal Wait(WaitKind kind, int target, double amount, int priority = 0, bool preempts = false)
    {
        Kind = kind;
        Target = target;
        Amount = amount;
        Priority = priority;
        Preempts = preempts;
    }

    /// <summary>A delay's length, a resource's patience, or how much of a tank.</summary>
    internal double Amount { get; }

    /// <summary>A facility, or the slot of a process to join.</summary>
    internal int Target { get; }

    /// <summary>Or the number of a process to join.</summary>
    internal int Priority { get; }

    internal WaitKind Kind { get; }

    internal bool Preempts { get; }

    /// <summary>Used by the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WaitAwaiter GetAwaiter()
    {
        ProcessRunner.Current.Await(this);
        return default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double Checked(double value, string what) => value >= 0 ? value : throw Negative(value, what);

    private static ArgumentException Negative(double value, string what) =>
        new($"A {what} must be at least 0, not {value}.");
}

/// <summary>A wait for a server. Awaiting it gives a <see cref="Hold"/>.</summary>
public readonly struct HoldWait
{
    private readonly Wait wait;

    internal HoldWait(Wait wait) => this.wait = wait;

    /// <summary>Lets <see cref="ProcessEntity.First"/> take it.</summary>
    public static implicit operator Wait(HoldWait taking) => taking.wait;

    /// <summary>Used by the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public HoldAwaiter GetAwaiter()
    {
        ProcessRunner.Current.Await(wait);
        return default;
    }
}

/// <summary>A wait for a message, or for an item of a store. Awaiting it gives the message or the item.</summary>
public readonly struct ItemWait<T>
    where T : unmanaged
{
    private readonly Wait wait;

    internal ItemWait(Wait wait) => this.wait = wait;

    /// <summary>Lets <see cref="ProcessEntity.First"/> take it.</summary>
    public static implicit operator Wait(ItemWait<T> taking) => taking.wait;

    /// <summary>Used by the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ItemAwaiter<T> GetAwaiter()
    {
        ProcessRunner.Current.Await(wait);
        return default;
    }
}

/// <summary>A wait for room in a store.</summary>
public readonly struct PutWait<T>
    where T : unmanaged
{
    private readonly int store;
    private readonly T item;

    internal PutWait(int store, T item)
    {
        this.store = store;
        this.item = item;
    }

    /// <summary>Used by the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WaitAwaiter GetAwaiter()
    {
        ProcessRunner.Current.AwaitRoom(store, item);
        return default;
    }
}
