using Holdfast.Engine.Events.Approximate;
using Holdfast.Engine.Partitioning;
using Holdfast.Engine.Snapshots;

namespace Holdfast.Engine.Events;

/// <summary>
/// Saves and loads a shard of an entity model. Its world is the iteration's times. A saved tile holds its entities and
/// their pending events. A shard's totals go with its first tile: they are sums, so any shard may take them over.
/// </summary>
/// <param name="approximation">Null in the exact modes, and for a lone shard, which needs no pacer.</param>
internal sealed unsafe class EventArchive(
    EventKernel kernel,
    RunSettings settings,
    ShardLayout layout,
    Approximation? approximation)
{
    private const int LoadedAtOnce = 1024;

    private readonly Tiling tiling = layout.Tiling;
    private readonly int stride = kernel.Outbox.Stride;

    /// <summary>Events with no fields are saved without the room for them.</summary>
    private readonly int savedSize = EventRecord.Size + kernel.Model.EventTypes.PayloadSize;

    public byte[] SaveWorld(IterationState state)
    {
        var world = new ByteBuffer();
        world.Append(ShardSnapshot.Format);
        world.Append(state.Next);
        world.Append(state.End);
        approximation?.Pacer.SaveOrLoad(new StateArchive(world));
        return world.Span.ToArray();
    }

    public ShardSnapshot Save(int iteration, long stepsDone, byte[] world)
    {
        kernel.CountEventsInTotals();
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

    public void Load(ShardSnapshot snapshot, IterationState state)
    {
        var world = ShardSnapshot.Unwrap(snapshot.World);
        var pacer = world[Math.Min(world.Length, 2 * Unsafe.SizeOf<Instant>())..];
        if (MemoryMarshal.Cast<byte, Instant>(world.Span) is not [var next, var end, ..]
            || (!pacer.IsEmpty && settings.Events.Approximate is null))
        {
            throw new InvalidDataException("The saved state is not that of an entity model.");
        }

        state.ContinueFrom(next, end);
        kernel.Reset(next.Time);
        var key = kernel.Outbox.IterationKey = RandomKey.Of(settings.Seed, snapshot.Iteration);
        for (var place = 0; place < kernel.Entities.Ids.Length; place++)
        {
            kernel.Entities.Create(place, key);
        }

        foreach (var saved in snapshot.TilesOf(layout))
        {
            LoadTile(saved);
        }

        approximation?.Reset();
        if (!pacer.IsEmpty)
        {
            approximation?.Pacer.SaveOrLoad(new StateArchive(pacer));
        }
    }

    private void LoadTile(ReadOnlyMemory<byte> saved)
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
                archive.EnsureEnd();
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
        var events = kernel.Outbox.Sent;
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
