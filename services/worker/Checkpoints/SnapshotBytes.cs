using System.Runtime.InteropServices;
using Holdfast.Engine.Stepped;

namespace Holdfast.Worker.Checkpoints;

/// <summary>
/// A shard's snapshot as one run of bytes: the world and then each tile, each after its number and length.
/// </summary>
internal static class SnapshotBytes
{
    public const int World = -1;
    private const int HeaderSize = 2 * sizeof(int);

    public static byte[] Join(ShardSnapshot snapshot)
    {
        var parts = snapshot.Tiles.OrderBy(tile => tile.Key).Prepend(new(World, snapshot.World)).ToList();
        var length = parts.Sum(part => (long)HeaderSize + part.Value.Length);
        if (length > Array.MaxLength / 2)
        {
            throw new InvalidOperationException("One shard's saved state passed the limit of 1 GB. Use more workers.");
        }

        var joined = GC.AllocateUninitializedArray<byte>((int)length);
        var unwritten = joined.AsSpan();
        foreach (var (number, bytes) in parts)
        {
            MemoryMarshal.AsBytes<int>([number, bytes.Length]).CopyTo(unwritten);
            bytes.CopyTo(unwritten[HeaderSize..]);
            unwritten = unwritten[(HeaderSize + bytes.Length)..];
        }

        return joined;
    }

    public static IEnumerable<(int Number, ReadOnlyMemory<byte> Bytes)> Split(ReadOnlyMemory<byte> joined)
    {
        while (!joined.IsEmpty)
        {
            var (number, length) =
                (BitConverter.ToInt32(joined.Span), BitConverter.ToInt32(joined.Span[sizeof(int)..]));
            yield return (number, joined.Slice(HeaderSize, length));
            joined = joined[(HeaderSize + length)..];
        }
    }
}
