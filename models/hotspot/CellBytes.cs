using System.Buffers.Binary;

namespace Holdfast.Hotspot;

/// <summary>The bulk of a cell's state, which cannot be compressed but changes slowly.</summary>
internal static class CellBytes
{
    private const double ChangedShare = 0.02;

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
        var place = random.NextIndex(bytes.Length);
        var hash = 0UL;
        for (var done = 0; done < count; done++)
        {
            bytes[place] ^= (byte)(1 + random.NextIndex(byte.MaxValue));
            hash = (hash * 31) + bytes[place];
            place = place + 1 == bytes.Length ? 0 : place + 1;
        }

        return (count, hash);
    }
}
