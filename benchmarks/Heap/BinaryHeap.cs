namespace Holdfast.Benchmarks.Heap;

/// <summary>
/// The textbook event list, at its best: it holds structs, compares only times, and lets an event's successor take
/// its place in one pass.
/// </summary>
internal sealed class BinaryHeap<TEvent>
    where TEvent : struct
{
    /// <summary>
    /// Within the cache, arithmetic picks a child faster than a branch that is guessed wrong half the time. Beyond it
    /// the branch wins, because even a guess starts the next fetch early.
    /// </summary>
    private const int CachedEntries = 1 << 15;

    private (double Time, TEvent Event)[] entries = new (double, TEvent)[1024];
    private int count;

    public (double Time, TEvent Event) First => entries[0];

    public void Add(double time, TEvent added)
    {
        if (count == entries.Length)
        {
            Array.Resize(ref entries, 2 * count);
        }

        var heap = entries;
        var hole = count++;
        for (; hole > 0 && time < heap[(hole - 1) / 2].Time; hole = (hole - 1) / 2)
        {
            heap[hole] = heap[(hole - 1) / 2];
        }

        heap[hole] = (time, added);
    }

    public void RemoveFirst()
    {
        var (time, last) = entries[--count];
        ReplaceFirst(time, last);
    }

    public void ReplaceFirst(double time, TEvent added)
    {
        var heap = entries;
        var size = count;
        var hole = 0;
        var cached = Math.Min(size, CachedEntries);
        for (var child = 1; child < size; child = (2 * hole) + 1)
        {
            if (child + 1 < cached)
            {
                child += heap[child + 1].Time < heap[child].Time ? 1 : 0;
            }
            else if (child + 1 < size && heap[child + 1].Time < heap[child].Time)
            {
                child++;
            }

            if (heap[child].Time >= time)
            {
                break;
            }

            heap[hole] = heap[child];
            hole = child;
        }

        heap[hole] = (time, added);
    }
}
