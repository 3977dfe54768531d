using System.Buffers.Binary;

namespace Holdfast.Hotspot;

/// <summary>The bulk of a cell's state, which cannot be compressed but changes slowly.</summary>
internal static class CellBytes
{
    private const double ChangedShare = 0.02;

    /// <summary>Flipping one bit of each byte for certain makes sure that all of a stretch changes.</summary>
    private const ulong LowBits = 0x0101_0101_0101_0101;

    public static void Fill(Span<byte> bytes, ref RandomStream random)
    {
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            BinaryPrimitives.WriteUInt64LittleEndian(bytes, random.NextBits());
        }

        foreach (ref var item in bytes)
        {
            item = (byte)random.NextBits();
        }
    }

    /// <summary>
    /// Changes one stretch of bytes. Scattered ones would touch every cache line, and cost as much as a step's work.
    /// </summary>
    /// <returns>How many changed, and a hash of them, through which a wrongly loaded byte reaches the rows.</returns>
    public static (int Count, ulong Hash) Change(Span<byte> bytes, ref RandomStream random)
    {
        // Rounded at random, so that the share holds for small cells too.
        var count = (int)((bytes.Length * ChangedShare) + random.NextUniform());
        var stretch = bytes.Slice(random.NextIndex(bytes.Length - count + 1), count);
        var hash = 0UL;
        for (; stretch.Length >= sizeof(ulong); stretch = stretch[sizeof(ulong)..])
        {
            var word = BinaryPrimitives.ReadUInt64LittleEndian(stretch) ^ (random.NextBits() | LowBits);
            BinaryPrimitives.WriteUInt64LittleEndian(stretch, word);
            hash = Chain(hash, word);
        }

        foreach (ref var item in stretch)
        {
            item ^= (byte)(random.NextBits() | LowBits);
            hash = Chain(hash, item);
        }

        return (count, hash);
    }

    /// <summary>Folds the high half down, since the checksum takes only the low half of a signal.</summary>
    private static ulong Chain(ulong hash, ulong word) => (hash * 31) + (word ^ (word >> 32));
}
