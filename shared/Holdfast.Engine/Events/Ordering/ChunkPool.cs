using System.Runtime.Intrinsics.X86;

namespace Holdfast.Engine.Events.Ordering;

/// <summary>A header that a few dozen events follow.</summary>
internal unsafe struct Chunk
{
    /// <summary>It keeps events aligned, and keeps chunks from all falling in the same few sets of the cache.</summary>
    public const int HeaderSize = 32;

    public Chunk* Following;

    /// <summary>The end of its events, unless a list is still filling it.</summary>
    public byte* End;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* StartOf(Chunk* chunk) => (byte*)chunk + HeaderSize;
}

/// <summary>Hands out chunks, the last released first, since that one is still in the cache. It only grows.</summary>
internal sealed unsafe class ChunkPool(int stride)
{
    private const int RoughChunkBytes = 2048;

    /// <summary>Few, since a study makes a pool for each point, and pinned memory is slow to collect.</summary>
    private const int FirstSlabChunks = 4;
    private const int LargestSlabChunks = 16_384;

    private readonly List<byte[]> slabs = [];
    private Chunk* free;
    private byte* fresh;
    private int freshChunks;

    public int Stride { get; } = stride;

    /// <summary>The bytes of events that one chunk holds.</summary>
    public int Capacity { get; } = Math.Max(RoughChunkBytes / stride, 16) * stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Chunk* Take()
    {
        var chunk = free;
        if (chunk is null)
        {
            return TakeFresh();
        }

        free = chunk->Following;
        return chunk;
    }

    /// <returns>The chunk that followed it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Chunk* Release(Chunk* chunk)
    {
        var following = chunk->Following;
        chunk->Following = free;
        free = chunk;
        return following;
    }

    /// <summary>Starts to fetch the chunk after this one, which the processor could not foresee.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void FetchFollowing(Chunk* chunk)
    {
        var following = (byte*)chunk->Following;
        for (var offset = 0; Sse.IsSupported && following is not null && offset <= RoughChunkBytes; offset += 64)
        {
            Sse.Prefetch0(following + offset);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Chunk* TakeFresh()
    {
        var size = Chunk.HeaderSize + Capacity;
        if (freshChunks == 0)
        {
            freshChunks = Math.Min(FirstSlabChunks << Math.Min(3 * slabs.Count, 16), LargestSlabChunks);
            slabs.Add(EventBuffer.Pin((long)freshChunks * size));
            fresh = EventBuffer.FirstLineOf(slabs[^1]);
            HugePages.AskFor(fresh, (long)freshChunks * size);
        }

        freshChunks--;
        fresh += size;
        return (Chunk*)(fresh - size);
    }
}
