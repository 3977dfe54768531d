using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// All the events that reach an entity at the same time and microstep. They are in order of sender, and then in the
/// order sent.
/// </summary>
public readonly unsafe ref struct Bag
{
    private readonly byte* records;
    private readonly EventOutbox desk;

    internal Bag(byte* records, int count, EventOutbox desk)
    {
        this.records = records;
        this.desk = desk;
        Count = count;
    }

    /// <summary>How many events it holds.</summary>
    public int Count { get; }

    /// <summary>The id of the entity that sent the event at an index, counted from 0.</summary>
    public int SenderOf(int index) => At(index)->Sender;

    /// <summary>Gets the event at an index, counted from 0. Returns false if it is of another type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet<TEvent>(int index, out TEvent message)
        where TEvent : unmanaged
    {
        var record = At(index);
        var isOfType = record->Type == desk.CodeOf<TEvent>();
        message = isOfType ? *(TEvent*)(record + 1) : default;
        return isOfType;
    }

    /// <summary>Makes this the event that an exception is reported with.</summary>
    internal void Blame(int index) => desk.Current = At(index);

    internal int CodeOf(int index) => At(index)->Type;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EventRecord* At(int index) => (uint)index < (uint)Count
        ? (EventRecord*)(records + ((long)index * desk.Stride))
        : throw Missing(index, Count);

    private static ArgumentOutOfRangeException Missing(int index, int count) =>
        new(null, $"There is no event {index} in a bag of {count}.");
}
