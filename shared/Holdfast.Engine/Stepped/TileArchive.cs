using System.IO.Hashing;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Engine.Stepped;

/// <summary>
/// Saves and loads tiles. A saved tile is a record for each of its entities that has state, in order of id, and the
/// messages that its entities have yet to read.
/// </summary>
internal sealed class TileArchive(Tiling tiling, TileStep step)
{
    private readonly ByteBuffer record = new();

    /// <summary>
    /// By tile. They are kept between saves, since the worker stands still while fresh memory is mapped.
    /// </summary>
    private readonly Dictionary<int, ByteBuffer> buffers = [];

    public ShardSnapshot Save(Tile tile, int iteration, long stepsDone, byte[] world)
    {
        foreach (var buffer in buffers.Values)
        {
            buffer.Clear();
        }

        var state = new StateArchive(record);
        foreach (var entity in tile.EntitiesWithState.Order())
        {
            Sections.Append(BufferFor(entity), Sections.EntityState, RecordOf(tile, entity, state));
        }

        for (var type = 0; type < step.Inbox.Buffers.Length; type++)
        {
            var size = step.Inbox.Types[type].EnvelopeSize;
            for (var unread = step.Inbox.Buffers[type].Span; !unread.IsEmpty; unread = unread[size..])
            {
                Sections.Append(BufferFor(EnvelopeSorter.ReceiverOf(unread)), type, unread[..size]);
            }
        }

        var lengths =
            buffers.Where(entry => entry.Value.Length > 0).Select(entry => (entry.Key, (long)entry.Value.Length));
        var snapshot = SnapshotBytes.Allocate(iteration, stepsDone, world, lengths);
        foreach (var (number, room) in snapshot.Tiles)
        {
            buffers[number].Span.CopyTo(room.Span);
        }

        return snapshot;
    }

    public void Load(Tile tile, ReadOnlyMemory<byte> saved)
    {
        var bytes = ShardSnapshot.Unwrap(saved);
        var sections = new Sections(bytes.Span);
        var end = 0;
        while (sections.MoveNext())
        {
            var start = end + Sections.HeaderSize;
            end = start + sections.Body.Length;
            if (sections.Kind != Sections.EntityState)
            {
                sections.AddTo(step.Inbox, step.EntityCount, step.Entities);
                continue;
            }

            if (!MemoryMarshal.TryRead(sections.Body, out int entity) || !step.Entities.Contains(entity))
            {
                throw new InvalidDataException("A saved tile holds an entity that is not this shard's.");
            }

            step.Enter(entity);
            var state = new StateArchive(bytes[(start + sizeof(int))..end]);
            tile.SaveOrLoad(step.Entity, state);
            state.EnsureEnd();
        }
    }

    /// <summary>A sum of one hash for each entity, so that shards' sums add up to the same for every cut.</summary>
    public UInt128 Hash(Tile tile)
    {
        var sum = UInt128.Zero;
        HashEach(tile, (_, hash) => sum += hash);
        return sum;
    }

    public void HashEach(Tile tile, Action<int, UInt128> take)
    {
        var state = new StateArchive(record) { IsForDigest = true };
        foreach (var entity in tile.EntitiesWithState)
        {
            take(entity, XxHash128.HashToUInt128(RecordOf(tile, entity, state)));
        }
    }

    private ReadOnlySpan<byte> RecordOf(Tile tile, int entity, StateArchive state)
    {
        step.Enter(entity);
        record.Clear();
        record.Append(entity);
        tile.SaveOrLoad(entity, state);
        return record.Span;
    }

    private ByteBuffer BufferFor(int entity)
    {
        var tile = tiling.TileOf(entity);
        if (!buffers.TryGetValue(tile, out var buffer))
        {
            buffers[tile] = buffer = new ByteBuffer();
        }

        if (buffer.Length == 0)
        {
            buffer.Append(ShardSnapshot.Format);
        }

        return buffer;
    }
}
