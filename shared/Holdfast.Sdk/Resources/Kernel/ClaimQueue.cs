namespace Holdfast.Sdk.Processes;

/// <summary>Claims by priority, and then by arrival: a binary heap from which any one can leave.</summary>
internal sealed class ClaimQueue(Slab<Claim> claims)
{
    private readonly List<int> heap = [];

    public int Count => heap.Count;

    public int First => heap[0];

    public void Add(int slot)
    {
        heap.Add(slot);
        Place(slot, Rise(slot, heap.Count - 1));
    }

    public void Remove(int slot)
    {
        var hole = claims[slot].Position;
        var last = heap[^1];
        heap.RemoveAt(heap.Count - 1);
        if (last != slot)
        {
            Place(last, Sink(last, Rise(last, hole)));
        }
    }

    public void SaveOrLoad(StateArchive archive) => archive.Keep(heap);

    private int Rise(int slot, int hole)
    {
        for (; hole > 0 && claims[slot].Precedes(claims[heap[(hole - 1) / 2]]); hole = (hole - 1) / 2)
        {
            Place(heap[(hole - 1) / 2], hole);
        }

        return hole;
    }

    private int Sink(int slot, int hole)
    {
        for (var child = (2 * hole) + 1; child < heap.Count; child = (2 * hole) + 1)
        {
            child += child + 1 < heap.Count && claims[heap[child + 1]].Precedes(claims[heap[child]]) ? 1 : 0;
            if (claims[slot].Precedes(claims[heap[child]]))
            {
                break;
            }

            Place(heap[child], hole);
            hole = child;
        }

        return hole;
    }

    private void Place(int slot, int position)
    {
        heap[position] = slot;
        claims[slot].Position = position;
    }
}
