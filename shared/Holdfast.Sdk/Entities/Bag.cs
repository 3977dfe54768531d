namespace Holdfast.Sdk;

/// <summary>An entity's events of one time and microstep, in order of sender and then as they were sent.</summary>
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

    /// <summary>The entity that sent one of them.</summary>
    public int SenderOf(int index) => At(index)->Sender;

    /// <summary>Gives one of the events, if it is of this type.</summary>
    public bool TryGet<TEvent>(int index, out TEvent message)
        where TEvent : unmanaged
    {
        var record = At(index);
        var isOfType = record->Type == desk.CodeOf<TEvent>();
        message = isOfType ? *(TEvent*)(record + 1) : default;
        return isOfType;
    }

    private EventRecord* At(int index) => (uint)index < (uint)Count
        ? (EventRecord*)(records + ((long)index * desk.Stride))
        : throw new ArgumentOutOfRangeException(null, $"There is no event {index} in a bag of {Count}.");
}
