using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Holdfast.Sdk.Processes;

/// <summary>The claims that have a resource's servers.</summary>
internal sealed class Holders(Slab<Claim> claims)
{
    private readonly List<int> slots = [];

    public int Count => slots.Count;

    public int this[int position] => slots[position];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int slot)
    {
        claims[slot].Position = slots.Count;
        slots.Add(slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int slot)
    {
        var position = claims[slot].Position;
        slots[position] = slots[^1];
        claims[slots[position]].Position = position;
        CollectionsMarshal.SetCount(slots, slots.Count - 1);
    }

    /// <summary>The least urgent, and of those the last to have asked.</summary>
    public int FindLast()
    {
        var last = slots[0];
        foreach (var slot in slots)
        {
            last = claims[last].Precedes(claims[slot]) ? slot : last;
        }

        return last;
    }

    public void SaveOrLoad(StateArchive archive) => archive.Keep(slots);
}
