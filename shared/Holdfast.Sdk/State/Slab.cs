using System.Numerics;
using System.Runtime.CompilerServices;

namespace Holdfast.Sdk;

/// <summary>
/// Numbered slots that are used again once freed. Its pages double in size and never move, so a reference to a slot
/// stays good while others are added. Most slabs need only their first page, which is the quickest to reach.
/// </summary>
internal sealed class Slab<T>
{
    private const int FirstPageBits = 3;
    private const int FirstPageSize = 1 << FirstPageBits;

    private FirstPage first;
    private T[][] later = [];

    /// <summary>A bit for each slot of the first page.</summary>
    private int freedFirst;
    private List<int>? freedLater;

    /// <summary>One more than the highest slot that has been used.</summary>
    public int Length { get; private set; }

    /// <summary>A free slot holds the default value.</summary>
    public ref T this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)slot < FirstPageSize)
            {
                return ref first[slot];
            }

            var bits = BitOperations.Log2((uint)slot);
            return ref later[bits - FirstPageBits][slot - (1 << bits)];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Allocate()
    {
        if (freedFirst == 0)
        {
            return AllocateLater();
        }

        var slot = BitOperations.TrailingZeroCount(freedFirst);
        freedFirst &= freedFirst - 1;
        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Free(int slot)
    {
        this[slot] = default!;
        if (slot < FirstPageSize)
        {
            freedFirst |= 1 << slot;
        }
        else
        {
            freedLater!.Add(slot);
        }
    }

    public void Clear()
    {
        for (var slot = 0; slot < Length; slot++)
        {
            this[slot] = default!;
        }

        freedLater?.Clear();
        freedFirst = 0;
        Length = 0;
    }

    /// <summary>Saves or loads which slots are in use, but not what they hold.</summary>
    public void KeepSlots(StateArchive archive)
    {
        var length = archive.KeepCount(Length);
        if (archive.IsLoading)
        {
            Clear();
            while (Length < length)
            {
                AllocateLater();
            }
        }

        archive.Keep(ref freedFirst);
        if (length > FirstPageSize)
        {
            archive.Keep(freedLater!);
        }
    }

    private int AllocateLater()
    {
        if (freedLater is [.., var slot])
        {
            freedLater.RemoveAt(freedLater.Count - 1);
            return slot;
        }

        if (Length == FirstPageSize << later.Length)
        {
            later = [.. later, new T[Length]];
            freedLater ??= [];
        }

        return Length++;
    }

    [InlineArray(FirstPageSize)]
    private struct FirstPage
    {
        private T item;
    }
}
