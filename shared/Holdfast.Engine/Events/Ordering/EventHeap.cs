using System.Runtime.CompilerServices;

namespace Holdfast.Engine.Events.Ordering;

/// <summary>A binary heap, for the events that reach one entity while its window is being run.</summary>
internal sealed unsafe class EventHeap(int stride, long mostEvents)
{
    private readonly EventBuffer events = new(stride);
    private int count;

    public bool IsEmpty => count == 0;

    public EventRecord* First => (EventRecord*)events.Start;

    /// <returns>False if it is full.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(EventRecord* record)
    {
        if (count >= mostEvents)
        {
            return false;
        }

        events.Extend();
        var place = count++;
        for (int parent; place > 0 && record->Precedes(*At(parent = (place - 1) / 2)); place = parent)
        {
            EventBuffer.Copy(At(parent), At(place), stride);
        }

        EventBuffer.Copy(record, At(place), stride);
        return true;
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
