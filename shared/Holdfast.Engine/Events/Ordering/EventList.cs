namespace Holdfast.Engine.Events.Ordering;

/// <summary>Events in a chain of pooled chunks, as they were added. The default value is empty.</summary>
internal unsafe struct EventList
{
    /// <summary>Where the next event goes.</summary>
    public byte* Next;

    private byte* limit;
    private Chunk* first;
    private Chunk* last;
    private long bytesBeforeLast;

    public readonly bool IsEmpty => first is null;

    public readonly bool IsFull => Next == limit;

    public readonly long Bytes => IsEmpty ? 0 : bytesBeforeLast + (Next - Chunk.StartOf(last));

    /// <summary>Its first event, or null if it has more than one chunk.</summary>
    public readonly byte* OnlyChunk => first == last ? Chunk.StartOf(first) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(byte* record, nint stride, ChunkPool pool)
    {
        if (IsFull)
        {
            Extend(pool);
        }

        var place = Next;
        Next = place + stride;
        EventBuffer.Copy(record, place, stride);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public void Extend(ChunkPool pool)
    {
        var chunk = pool.Take();
        chunk->Following = null;
        Link(chunk);
        last = chunk;
        Next = Chunk.StartOf(chunk);
        limit = Next + pool.Capacity;
    }

    /// <summary>Takes over the chunks of a list that is not empty.</summary>
    public void Join(in EventList other)
    {
        Link(other.first);
        bytesBeforeLast += other.bytesBeforeLast;
        last = other.last;
        Next = other.Next;
        limit = other.limit;
    }

    /// <summary>Its first chunk, with the end of every chunk set so that they can be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Chunk* Read()
    {
        if (!IsEmpty)
        {
            last->End = Next;
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(ChunkPool pool)
    {
        for (var chunk = first; chunk is not null;)
        {
            chunk = pool.Release(chunk);
        }

        this = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(Chunk* chunk)
    {
        if (IsEmpty)
        {
            first = chunk;
            return;
        }

        bytesBeforeLast = Bytes;
        last->End = Next;
        last->Following = chunk;
    }
}
