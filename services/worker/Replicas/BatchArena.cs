namespace Holdfast.Worker.Replicas;

/// <summary>
/// Room for the batches that one worker's replicas send in one round. They are all kept until it ends, so as separate
/// arrays they would outlive several collections and be copied by each.
/// </summary>
internal sealed class BatchArena
{
    private const int SlabBytes = 1 << 20;

    private readonly List<byte[]> slabs = [];
    private int slab;
    private int used;

    /// <summary>Only from the worker's own thread.</summary>
    public ReadOnlyMemory<byte> Keep(ReadOnlySpan<byte> body)
    {
        if (body.Length > SlabBytes / 4)
        {
            return body.ToArray();
        }

        if (used + body.Length > SlabBytes)
        {
            slab++;
            used = 0;
        }

        if (slab == slabs.Count)
        {
            slabs.Add(GC.AllocateUninitializedArray<byte>(SlabBytes));
        }

        var room = slabs[slab].AsMemory(used, body.Length);
        body.CopyTo(room.Span);
        used += body.Length;
        return room;
    }

    /// <summary>For a later round, once no copy that counts can be reading what it holds.</summary>
    public BatchArena Recycle()
    {
        var fresh = new BatchArena();
        fresh.slabs.AddRange(slabs.Take(slab + 1));
        return fresh;
    }
}
