using Holdfast.Engine.Snapshots;
using Holdfast.Results;

namespace Holdfast.Worker.Checkpoints;

/// <summary>Gathers a shard's tiles from a checkpoint, whichever shards saved them.</summary>
internal static class SnapshotReader
{
    /// <param name="shardOfTile">Where the tiles are now, or null if the iteration is whole.</param>
    public static async Task<ShardSnapshot> Read(
        IRunStore store,
        SavedIteration saved,
        IReadOnlyList<int>? shardOfTile,
        int shard)
    {
        try
        {
            return await Gather(store, saved, shardOfTile, shard);
        }
        catch (InvalidDataException error)
        {
            // As damage, it lets the run fall back on the checkpoint before.
            var message = $"The saved state of iteration {saved.Iteration} cannot be read: {error.Message}";
            throw new StoreException(StoreTrouble.Damaged, message, error);
        }
    }

    private static async Task<ShardSnapshot> Gather(
        IRunStore store,
        SavedIteration saved,
        IReadOnlyList<int>? shardOfTile,
        int shard)
    {
        bool IsWanted(int tile) => shardOfTile is null || (tile < shardOfTile.Count
            ? shardOfTile[tile] == shard
            : throw new InvalidDataException($"This run has no tile {tile}."));

        byte[] world = [];
        var tiles = new Dictionary<int, Memory<byte>>();
        foreach (var holder in saved.ShardOfTile.Where((_, tile) => IsWanted(tile)).Prepend(0).Distinct())
        {
            foreach (var (number, bytes) in SnapshotBytes.Split(await Decode(store, saved.Shards[holder])))
            {
                if (number == SnapshotBytes.World)
                {
                    world = holder == 0 ? bytes.ToArray() : world;
                }
                else if (IsWanted(number))
                {
                    tiles[number] = bytes;
                }
            }
        }

        return new ShardSnapshot(saved.Iteration, saved.StepsDone, world, tiles);
    }

    private static async Task<byte[]> Decode(IRunStore store, SavedShard saved)
    {
        byte[] state = [];
        foreach (var link in saved.Chain)
        {
            var chunks = new List<byte[]>();
            foreach (var (chunk, checksum) in link.Checksums.Index())
            {
                chunks.Add(await store.GetChecked(ResultNames.OfChunk(link.Name, chunk), checksum));
            }

            var encoded = Concatenate(chunks);
            state = link.Encoding == CheckpointEncoding.Plain
                ? encoded
                : StateCodec.Expand(encoded, link.Length, state);
        }

        return saved.Hash is null || Replicas.Fingerprint.Matches(saved.Hash, state)
            ? state
            : throw new StoreException(StoreTrouble.Damaged, $"{saved.Chain[^1].Name} is not what was voted for.");
    }

    private static byte[] Concatenate(List<byte[]> chunks)
    {
        var whole = GC.AllocateUninitializedArray<byte>(chunks.Sum(chunk => chunk.Length));
        var length = 0;
        foreach (var chunk in chunks)
        {
            chunk.CopyTo(whole, length);
            length += chunk.Length;
        }

        return whole;
    }
}
