using System.IO.Hashing;
using Holdfast.Engine.Events.Ordering;

namespace Holdfast.Engine.Events.Warp;

/// <summary>
/// An anti-message is a copy of its event with one bit set. It is filed like any event, so the two meet when they are
/// due and nothing is searched. They must match in full: a sender that was rolled back uses its keys again.
/// </summary>
internal sealed unsafe class AntiMessages(int stride)
{
    /// <summary>
    /// Those made here, less those that met their event here. The sum over all shards is the number left.
    /// </summary>
    public long Balance { get; set; }

    public void Make(byte* sent, EventBuffer destination)
    {
        destination.Add(sent)->Address |= EventRecord.AntiBit;
        Balance++;
    }

    /// <summary>
    /// Removes the pairs from one entity's sorted events, in which an anti-message follows its event.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Annihilate(EventBuffer group)
    {
        var kept = group.Start;
        for (var next = kept; next < group.End; next += stride)
        {
            if (!((EventRecord*)next)->IsAnti)
            {
                EventBuffer.Copy(next, kept, stride);
                kept += stride;
                continue;
            }

            ((EventRecord*)next)->Address ^= EventRecord.AntiBit;
            var match = kept - stride;
            while (match >= group.Start && !new Span<byte>(match, stride).SequenceEqual(new Span<byte>(next, stride)))
            {
                match -= stride;
            }

            if (match < group.Start)
            {
                throw new InvalidOperationException("An anti-message found no event to cancel.");
            }

            kept -= stride;
            Buffer.MemoryCopy(match + stride, match, kept - match, kept - match);
            Balance--;
        }

        group.End = kept;
    }

    /// <summary>
    /// Removes every pair from a pending set, so that it can be loaded by a shard that never runs ahead.
    /// </summary>
    public void AnnihilateAll(PendingEvents pending, ChunkPool pool, double time)
    {
        var all = pending.TakeAll(time);
        var waiting = new Dictionary<UInt128, int>();
        for (var chunk = all.Read(); chunk is not null; chunk = chunk->Following)
        {
            for (var next = Chunk.StartOf(chunk); next < chunk->End; next += stride)
            {
                if (((EventRecord*)next)->IsAnti)
                {
                    ((EventRecord*)next)->Address ^= EventRecord.AntiBit;
                    waiting[HashOf(next)] = waiting.GetValueOrDefault(HashOf(next)) + 2;
                    Balance--;
                }
            }
        }

        for (var chunk = all.Read(); chunk is not null; chunk = pool.Release(chunk))
        {
            for (var next = Chunk.StartOf(chunk); next < chunk->End; next += stride)
            {
                if (waiting.Count > 0 && waiting.GetValueOrDefault(HashOf(next)) > 0)
                {
                    waiting[HashOf(next)]--;
                }
                else
                {
                    pending.Add(next, next + stride);
                }
            }
        }
    }

    private UInt128 HashOf(byte* record) => XxHash128.HashToUInt128(new ReadOnlySpan<byte>(record, stride));
}
