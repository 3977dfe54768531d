using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Holdfast.Sdk.Processes;

/// <summary>A wait for the first of several things. Await it at once, to get the <see cref="Winner"/>.</summary>
public readonly ref struct FirstWait
{
    private readonly ReadOnlySpan<Wait> waits;

    internal FirstWait(ReadOnlySpan<Wait> waits) => this.waits = waits;

    /// <summary>Used by the compiler.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WinnerAwaiter GetAwaiter()
    {
        ProcessRunner.Current.AwaitFirst(waits);
        return default;
    }
}

/// <summary>The wait that ended first. Take what you need from it before the next <c>await</c>.</summary>
public readonly ref struct Winner
{
    private readonly ReadOnlySpan<byte> item;
    private readonly int itemType;

    internal Winner(in WaitResult result, ReadOnlySpan<byte> items)
    {
        Index = result.Index;
        Hold = result.Hold;
        itemType = result.ItemType;
        item = items[result.ItemStart..];
    }

    /// <summary>Its place among the waits, counted from 0.</summary>
    public int Index { get; }

    /// <summary>The server, if it was a wait for a resource. Otherwise it holds nothing.</summary>
    public Hold Hold { get; }

    /// <summary>The message, or the item of a store.</summary>
    public T Item<T>()
        where T : unmanaged => itemType == EventTypes.Numbered<T>.Number
        ? MemoryMarshal.Read<T>(item)
        : throw new InvalidOperationException($"Wait {Index} ended first, and it gives no {typeof(T).Name}.");
}
