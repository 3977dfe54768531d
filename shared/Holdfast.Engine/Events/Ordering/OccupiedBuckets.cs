using System.Numerics;

namespace Holdfast.Engine.Events.Ordering;

/// <summary>The buckets that hold events, as a two-level bitmap, so that the first is found without a search.</summary>
internal struct OccupiedBuckets
{
    private Words words;
    private uint nonZeroWords;

    public readonly bool IsEmpty => nonZeroWords == 0;

    public readonly int First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var word = BitOperations.TrailingZeroCount(nonZeroWords);
            return (word * 64) + BitOperations.TrailingZeroCount(words[word]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index)
    {
        words[index >> 6] |= 1UL << index;
        nonZeroWords |= 1U << (index >> 6);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int index)
    {
        var word = words[index >> 6] &= ~(1UL << index);
        nonZeroWords &= ~((word == 0 ? 1U : 0) << (index >> 6));
    }

    [InlineArray(PendingEvents.Buckets / 64)]
    private struct Words
    {
        private ulong word;
    }
}
