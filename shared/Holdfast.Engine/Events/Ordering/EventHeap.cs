namespace Holdfast.Engine.Events.Ordering;

/// <summary>A binary heap, for the events that reach one entity while its window is being run.</summary>
internal sealed unsafe class EventHeap(int stride)
{
    private readonly EventBuffer events = new(stride);
    private int count;

    public bool IsEmpty => count == 0;

    public EventRecord* First => (EventRecord*)events.Start;

    /// <summary>In no useful order.</summary>
    public Span<byte> Bytes => events.Bytes;

    public void Clear()
    {
        events.Clear();
        count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(EventRecord* record)
    {
        events.Extend();
        var place = count++;
        for (int parent; place > 0 && record->Precedes(*At(parent = (place - 1) / 2)); place = parent)
        {
            EventBuffer.Copy(At(parent), At(place), stride);
        }

        EventBuffer.Copy(record, At(place), stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RemoveFirst()
    {
        var last = At(--count);
        events.End = (byte*)last;
        var place = 0;
        for (int child; (child = (2 * place) + 1) < count; place = child)
        {
            child += child + 1 < count && At(child + 1)->Precedes(*At(child)) ? 1 : 0;
            if (!At(child)->Precedes(*last))
            {
                break;
            }

            EventBuffer.Copy(At(child), At(place), stride);
        }

        EventBuffer.Copy(last, At(place), stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EventRecord* At(int place) => (EventRecord*)(events.Start + ((long)place * stride));
}
