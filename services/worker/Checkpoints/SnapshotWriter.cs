using System.IO.Hashing;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Worker.Checkpoints;

/// <summary>Encodes one copy's snapshots, and puts them in the store in checksummed chunks.</summary>
internal sealed class SnapshotWriter(IRunStore store)
{
    /// <summary>A load reads the whole chain, and one bad link spoils all after it.</summary>
    public const int LongestChain = 8;

    /// <summary>One large reply from Redis would delay all behind it.</summary>
    private const int ChunkBytes = 1 << 20;

    /// <summary>A larger state that a delta would hardly shrink is not worth the memory to keep it.</summary>
    private const int LargestKeptAnyway = 16 << 20;

    /// <summary>The last state saved. A delta may build on it only in the very next checkpoint.</summary>
    private (byte[] State, SavedShard Saved, int Number)? previous;

    public async Task<SavedShard> Write(ShardSnapshot snapshot, CheckpointOrder order, string name)
    {
        var state = SnapshotBytes.Join(snapshot);
        var canChain = previous?.Number == order.Number - 1 && previous.Value.Saved.Chain.Count < LongestChain;
        var basis = order.Encoding == CheckpointEncoding.Delta && canChain ? previous : null;
        var encoding = order.Encoding == CheckpointEncoding.Delta && basis is null
            ? CheckpointEncoding.Compressed
            : order.Encoding;
        var encoded = encoding == CheckpointEncoding.Plain ? state : StateCodec.Compress(state, basis?.State);

        var checksums = new List<ulong>();
        for (var start = 0; start < encoded.Length; start += ChunkBytes)
        {
            var chunk = encoded.Slice(start, Math.Min(ChunkBytes, encoded.Length - start));
            await store.Put(ResultNames.OfChunk(name, checksums.Count), chunk);
            checksums.Add(XxHash3.HashToUInt64(chunk.Span));
        }

        var saved =
            new SavedShard([.. basis?.Saved.Chain ?? [], new StoredState(name, encoding, state.Length, checksums)]);
        previous = snapshot.SuitsDeltas || state.Length <= LargestKeptAnyway ? (state, saved, order.Number) : null;
        return saved;
    }
}
