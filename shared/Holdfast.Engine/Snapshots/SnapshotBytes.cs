namespace Holdfast.Engine.Snapshots;

/// <summary>
/// A shard's snapshot as one run of bytes: the world and then each tile, each after its number and length.
/// </summary>
public static class SnapshotBytes
{
    public const int World = -1;
    private const int HeaderSize = 2 * sizeof(int);

    public static byte[] Join(ShardSnapshot snapshot)
    {
        // A snapshot that was changed since it was saved has other parts than those that were joined.
        if (snapshot.Joined is var (bytes, world, tiles) && world == snapshot.World && tiles == snapshot.Tiles)
        {
            return bytes;
        }

        var lengths = snapshot.Tiles.Select(tile => (tile.Key, (long)tile.Value.Length));
        var joined = Allocate(snapshot.Iteration, snapshot.StepsDone, snapshot.World, lengths);
        foreach (var (number, tile) in snapshot.Tiles)
        {
            tile.CopyTo(joined.Tiles[number]);
        }

        return Join(joined);
    }

    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public static IEnumerable<(int Number, Memory<byte> Bytes)> Split(Memory<byte> joined)
    {
        while (!joined.IsEmpty)
        {
            if (MemoryMarshal.Cast<byte, int>(joined.Span) is not [>= World and var number, >= 0 and var length, ..]
                || length > joined.Length - HeaderSize)
            {
                throw new InvalidDataException("A saved state is cut short, or its parts are misnumbered.");
            }

            yield return (number, joined.Slice(HeaderSize, length));
            joined = joined[(HeaderSize + length)..];
        }
    }

    /// <summary>Makes a snapshot whose tiles the caller must fill.</summary>
    internal static ShardSnapshot Allocate(
        int iteration,
        long stepsDone,
        byte[] world,
        IEnumerable<(int Number, long Length)> tiles)
    {
        var parts = tiles.OrderBy(tile => tile.Number).Prepend((Number: World, Length: world.Length)).ToList();
        var total = parts.Sum(part => HeaderSize + part.Length);
        if (total > Array.MaxLength / 2)
        {
            throw new InvalidOperationException("One shard's saved state passed the limit of 1 GB. Use more workers.");
        }

        var joined = GC.AllocateUninitializedArray<byte>((int)total);
        var room = new Dictionary<int, Memory<byte>>();
        var start = 0;
        foreach (var (number, length) in parts)
        {
            MemoryMarshal.AsBytes<int>([number, (int)length]).CopyTo(joined.AsSpan(start));
            room[number] = joined.AsMemory(start + HeaderSize, (int)length);
            start += HeaderSize + (int)length;
        }

        room.Remove(World, out var roomForWorld);
        world.CopyTo(roomForWorld);
        return new ShardSnapshot(iteration, stepsDone, world, room) { Joined = (joined, world, room) };
    }
}
