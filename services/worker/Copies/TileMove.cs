using System.Buffers;
using Holdfast.Engine;
using Holdfast.Engine.Snapshots;
using Holdfast.Worker.Exchanges;

namespace Holdfast.Worker.Copies;

/// <summary>
/// One shard's part in a move, which is an exchange like any other: the batches are the tiles that change shard, and
/// shard 0's notice is the world, if a new shard needs it. Nothing is stored, so a death in the middle is an ordinary
/// rollback to a checkpoint that knows nothing of the move.
/// </summary>
/// <param name="own">The shard as it was, or null if it is new or between iterations.</param>
internal sealed class TileMove(RoundOpened round, int shard, ShardSnapshot? own) : IMail
{
    private static readonly Dictionary<int, Memory<byte>> NoTiles = [];

    private readonly ILookup<int, KeyValuePair<int, Memory<byte>>> byNewShard =
        (own?.Tiles ?? NoTiles).ToLookup(tile => round.Cut.ShardOfTile[tile.Key]);

    public ReadOnlySpan<byte> Notice => shard == 0 && own is not null && round.Orders.Any(order => order.IsJoining)
        ? SnapshotTransfer.Write(own with { Tiles = NoTiles })
        : [];

    public ReadOnlySpan<byte> BatchFor(int destination) => destination != shard && byNewShard.Contains(destination)
        ? SnapshotBytes.Join(own! with { World = [], Tiles = byNewShard[destination].ToDictionary() })
        : [];

    /// <param name="moved">The shard as it is to be, or null between iterations.</param>
    public bool TryFinish(IExchange exchange, out ShardSnapshot? moved)
    {
        moved = null;
        if (!exchange.TryCollect(shard, 0, new ArrayBufferWriter<byte>(), out var world, out var batches))
        {
            return false;
        }

        var tiles = byNewShard[shard].ToDictionary();
        foreach (var (number, bytes) in SnapshotBytes.Split(batches.ToArray()))
        {
            if (number != SnapshotBytes.World && !tiles.TryAdd(number, bytes))
            {
                throw new InvalidDataException($"A move has brought tile {number} twice.");
            }
        }

        moved = (own ?? SnapshotTransfer.Read(world.ToArray())) is { } basis ? basis with { Tiles = tiles } : null;
        return true;
    }
}
