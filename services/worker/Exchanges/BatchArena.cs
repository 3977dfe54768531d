namespace Holdfast.Worker.Exchanges;

/// <summary>
/// Room for the batches that one worker keeps to send again. As separate arrays they would be copied by each collection
/// that they outlive, or if large, be freed only by a full one.
/// </summary>
internal sealed class BatchArena
{
    private const int SlabBytes = 1 << 20;

    /// <summary>A run that sends nothing larger needs no slab at all.</summary>
    private const int SmallBytes = 512;

    /// <summary>Only a move sends more, and room for that is not worth keeping.</summary>
    private const int LargestBytes = 16 << 20;

    private readonly List<byte[]> slabs = [];
    private int slab;
    private int used;

    /// <summary>Only from the worker's own thread.</summary>
    public ReadOnlyMemory<byte> Keep(ReadOnlySpan<byte> body)
    {
        if (body.Length is <= SmallBytes or > LargestBytes)
        {
            return body.ToArray();
        }

        while (slab < slabs.Count && used + body.Length > slabs[slab].Length)
        {
            slab++;
            used = 0;
        }

        if (slab == slabs.Count)
        {
            slabs.Add(GC.AllocateUninitializedArray<byte>(Math.Max(SlabBytes, 2 * body.Length)));
        }

        var room = slabs[slab].AsMemory(used, body.Length);
        body.CopyTo(room.Span);
        used += body.Length;
        return room;
    }

    /// <summary>For later batches, once no copy that counts can be reading what it holds.</summary>
    public BatchArena Recycle()
    {
        var fresh = new BatchArena();
        fresh.slabs.AddRange(slabs.Take(slab + 1));
        return fresh;
    }
}
