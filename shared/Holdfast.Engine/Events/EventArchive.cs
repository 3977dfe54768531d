using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Engine.Events;

/// <summary>
/// Saves and loads the tiles of an entity model. A saved tile holds each of its entities, and the events that are
/// pending for them. A shard's totals go with its first tile: they are sums, so any shard may take them over.
/// </summary>
internal sealed unsafe class EventArchive(EventKernel kernel, Tiling tiling)
{
    private const int LoadedAtOnce = 1024;

    private readonly int stride = kernel.Desk.Stride;

    /// <summary>Events with no fields are saved without the room for them.</summary>
    private readonly int savedSize = EventRecord.Size + kernel.Model.EventTypes.PayloadSize;

    public ShardSnapshot Save(int iteration, long stepsDone, byte[] world)
    {
        var states = SaveStates();
        var counts = new int[tiling.Count];
        kernel.Pending.Visit(events => CountByTile(events, counts));

        // Pending events are most of a large model, so they are copied once, straight to where they will be stored.
        var lengths = states.Select(
            tile => (tile.Key, tile.Value.Length + Sections.HeaderSize + ((long)counts[tile.Key] * savedSize)));
        var snapshot = SnapshotBytes.Allocate(iteration, stepsDone, world, lengths);
        var joined = SnapshotBytes.Join(snapshot);
        var offsets = new int[tiling.Count];
        foreach (var (tile, state) in states)
        {
            state.Append(Sections.Events);
            state.Append(counts[tile] * savedSize);
            state.Span.CopyTo(snapshot.Tiles[tile].Span);
            offsets[tile] = (int)Unsafe.ByteOffset(ref joined[0], ref snapshot.Tiles[tile].Span[0]) + state.Length;
        }

        kernel.Pending.Visit(events => CopyByTile(events, joined, offsets));
        return snapshot with { SuitsDeltas = kernel.Pending.Bytes < joined.Length / 2 };
    }

    /// <summary>The tile's entities must have been created.</summary>
    public void Load(ReadOnlyMemory<byte> saved)
    {
        var bytes = ShardSnapshot.Unwrap(saved);
        var sections = new Sections(bytes.Span);
        var archive = new StateArchive(loadFrom: default);
        for (var end = 0; sections.MoveNext();)
        {
            var start = end + Sections.HeaderSize;
            end = start + sections.Body.Length;
            if (sections.Kind == Sections.Totals)
            {
                kernel.Totals.AddSaved(sections.Body);
            }
            else if (sections.Kind == Sections.Events && sections.Body.Length % savedSize == 0)
            {
                LoadEvents(sections.Body);
            }
            else if (sections.Kind == Sections.EntityState && EntityOf(sections.Body) is { } entity)
            {
                kernel.Entities.SaveOrLoad(entity, archive.From(bytes[(start + sizeof(int))..end]));
                archive.DemandEnd();
            }
            else
            {
                throw new InvalidDataException("A saved tile does not fit this model.");
            }
        }
    }

    private int? EntityOf(ReadOnlySpan<byte> state) =>
        MemoryMarshal.TryRead(state, out int entity) && kernel.Entities.Holds(entity) ? entity : null;

    private Dictionary<int, ByteBuffer> SaveStates()
    {
        var states = new Dictionary<int, ByteBuffer>();
        var record = new ByteBuffer();
        var archive = new StateArchive(record);
        foreach (var entity in kernel.Entities.Ids)
        {
            if (!states.TryGetValue(tiling.TileOf(entity), out var tile))
            {
                states[tiling.TileOf(entity)] = tile = new ByteBuffer();
                tile.Append(ShardSnapshot.Format);
                if (states.Count == 1)
                {
                    kernel.Totals.Save(tile);
                }
            }

            record.Clear();
            record.Append(entity);
            kernel.Entities.SaveOrLoad(entity, archive);
            Sections.Append(tile, Sections.EntityState, record.Span);
        }

        return states;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountByTile(ReadOnlySpan<byte> events, int[] counts)
    {
        for (var offset = 0; offset < events.Length; offset += stride)
        {
            counts[tiling.TileOf(Unsafe.ReadUnaligned<EventRecord>(in events[offset]).Receiver)]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyByTile(ReadOnlySpan<byte> events, byte[] joined, int[] offsets)
    {
        for (var offset = 0; offset < events.Length; offset += stride)
        {
            ref var place = ref offsets[tiling.TileOf(Unsafe.ReadUnaligned<EventRecord>(in events[offset]).Receiver)];
            events.Slice(offset, savedSize).CopyTo(joined.AsSpan(place));
            place += savedSize;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadEvents(ReadOnlySpan<byte> saved)
    {
        var events = kernel.Desk.Sent;
        for (var offset = 0; offset < saved.Length; offset += savedSize)
        {
            var record = new Span<byte>(events.Extend(stride), stride);
            record[savedSize..].Clear();
            saved.Slice(offset, savedSize).CopyTo(record);
            if (events.End - events.Start >= LoadedAtOnce * stride || offset + savedSize == saved.Length)
            {
                kernel.Mail.Receive(events.Bytes);
                events.Clear();
            }
        }
    }
}
