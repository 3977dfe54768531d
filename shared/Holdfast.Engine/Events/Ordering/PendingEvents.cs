using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Holdfast.Engine.Events.Ordering;

/// <summary>
/// A shard's future events, in a hierarchical timing wheel. An event is filed by the highest byte in which its cell
/// differs from the wheel's position, so near events have a bucket for each cell and far ones share ever wider buckets.
/// A wide bucket is split when its turn comes. Nothing is compared or tuned, whatever the spread of times.
/// </summary>
internal sealed unsafe partial class PendingEvents
{
    private const int DigitBits = 8;
    private const int Slots = 1 << DigitBits;
    private const int Buckets = Slots * (64 / DigitBits);

    /// <summary>The index of a bucket beyond the wheel.</summary>
    private const int Leaving = Buckets;

    private readonly ChunkPool pool;
    private readonly TimeGrid grid;
    private readonly nint stride;
    private readonly byte[] memory = GC.AllocateArray<byte>((Buckets + 3) * sizeof(Bucket), pinned: true);

    /// <summary>Narrow before wide, and so in order of time.</summary>
    private readonly Bucket* buckets;

    /// <summary>A bit for each bucket that holds events, and a bit for each word of those that is not 0.</summary>
    private Occupancy occupied;
    private uint occupiedWords;

    /// <summary>The cell of the first narrow bucket.</summary>
    private ulong position;

    public PendingEvents(ChunkPool pool, TimeGrid grid)
    {
        this.pool = pool;
        this.grid = grid;
        stride = pool.Stride;
        buckets = (Bucket*)EventBuffer.FirstLineOf(memory);
    }

    public long Bytes { get; private set; }

    public Instant Earliest
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => occupiedWords == 0 ? Instant.Never : buckets[FirstOccupied()].Earliest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(byte* next, byte* end)
    {
        var cells = grid;
        var size = stride;
        var all = buckets;
        Bytes += end - next;
        for (; next < end; next += size)
        {
            var record = (EventRecord*)next;
            var cell = cells.CellOf(record->Time);
            if (cell < position)
            {
                Rewind(cell);
            }

            File(record, all, IndexOf(cell), size);
        }
    }

    /// <summary>
    /// Adds the events of this shard's entities. Whether an event is one cannot be predicted, so the others are filed
    /// in the same way, in a bucket of their own.
    /// </summary>
    /// <param name="away">A bit for each entity, set if it is another shard's.</param>
    /// <param name="earliest">Of the others.</param>
    /// <returns>The others. The caller must release the list.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EventList AddOwn(byte* next, byte* end, ulong* away, out Instant earliest)
    {
        var cells = grid;
        var size = stride;
        var all = buckets;
        all[Leaving] = new Bucket { Earliest = Instant.Never };
        Bytes += end - next;
        for (; next < end; next += size)
        {
            var record = (EventRecord*)next;
            var cell = cells.CellOf(record->Time);
            if (cell < position)
            {
                Rewind(cell);
            }

            var index = IndexOf(cell);
            var receiver = record->Receiver;
            var leaves = -((nint)(away[(uint)receiver / 64] >> receiver) & 1);
            File(record, all, index + (leaves & (Leaving - index)), size);
        }

        Bytes -= all[Leaving].Events.Bytes;
        earliest = all[Leaving].Earliest;
        return all[Leaving].Events;
    }

    /// <summary>Removes every event, and puts the wheel at a time. The caller must release the list.</summary>
    public EventList TakeAll(double time)
    {
        EventList all = default;
        while (occupiedWords != 0)
        {
            all.Join(Detach(FirstOccupied()));
        }

        position = PageOf(grid.CellOf(time));
        return all;
    }

    /// <summary>Shows every event, a run of them at a time.</summary>
    public void Visit(Action<ReadOnlySpan<byte>> visit)
    {
        for (var index = 0; index < Buckets; index++)
        {
            for (var chunk = buckets[index].Events.Read(); chunk is not null; chunk = chunk->Following)
            {
                visit(new ReadOnlySpan<byte>(Chunk.StartOf(chunk), (int)(chunk->End - Chunk.StartOf(chunk))));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong PageOf(ulong cell) => cell & ~(ulong)(Slots - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint IndexOf(ulong cell)
    {
        var shift = BitOperations.Log2(cell ^ position) & -DigitBits;
        return (nint)(uint)(shift * (Slots / DigitBits)) + (byte)(cell >> shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void File(EventRecord* record, Bucket* all, nint index, nint size)
    {
        var bucket = all + index;
        if (bucket->Events.IsFull)
        {
            Extend(index);
        }

        var place = bucket->Events.Next;
        bucket->Events.Next = place + size;
        EventBuffer.Copy(record, place, size);
        if (record->Time <= bucket->Earliest.Time)
        {
            bucket->Earliest = Instant.Min(bucket->Earliest, record->Instant);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstOccupied()
    {
        var word = BitOperations.TrailingZeroCount(occupiedWords);
        return (word * 64) + BitOperations.TrailingZeroCount(occupied[word]);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Extend(nint index)
    {
        if (buckets[index].Events.IsEmpty && index != Leaving)
        {
            Occupy((int)index);
        }

        buckets[index].Events.Extend(pool);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Occupy(int index)
    {
        buckets[index].Earliest = Instant.Never;
        occupied[index >> 6] |= 1UL << index;
        occupiedWords |= 1U << (index >> 6);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Vacate(int index)
    {
        var word = occupied[index >> 6] &= ~(1UL << index);
        occupiedWords &= ~((word == 0 ? 1U : 0) << (index >> 6));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EventList Detach(int index)
    {
        var events = buckets[index].Events;
        buckets[index].Events = default;
        Bytes -= events.Bytes;
        Vacate(index);
        return events;
    }

    /// <summary>
    /// Goes back for a straggler. The buckets that are too narrow for the new position become one wide one.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Rewind(ulong cell)
    {
        var left = position;
        position = PageOf(cell);
        var index = (int)IndexOf(left);
        var wide = buckets + index;
        while (occupiedWords != 0 && FirstOccupied() is var narrow && narrow < (index & -Slots))
        {
            if (wide->Events.IsEmpty)
            {
                Occupy(index);
            }

            wide->Earliest = Instant.Min(wide->Earliest, buckets[narrow].Earliest);
            Bytes += buckets[narrow].Events.Bytes;
            wide->Events.Join(Detach(narrow));
        }
    }

    [StructLayout(LayoutKind.Sequential, Size = 64)]
    private struct Bucket
    {
        public EventList Events;

        /// <summary>It lets the next time be read without moving the wheel.</summary>
        public Instant Earliest;
    }

    [InlineArray(Buckets / 64)]
    private struct Occupancy
    {
        private ulong word;
    }
}
