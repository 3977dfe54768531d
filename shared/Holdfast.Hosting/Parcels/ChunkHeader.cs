using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Holdfast.Hosting;

/// <summary>A chunk is a checksum of all that follows, then this, then a slice of a parcel.</summary>
/// <param name="Parcel">Counts the sender's parcels.</param>
/// <param name="Count">The slice's length. The rest of the chunk is shorter than this if it is compressed.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct ChunkHeader(Guid Sender, long Parcel, int ParcelLength, int Offset, int Count)
{
    public const int LargestParcel = 1 << 30;
    public const int LargestChunk = 4_000_000;

    /// <summary>It seeds the checksum, so a chunk of another format is unreadable.</summary>
    private const long Format = 1;

    public static int Size => sizeof(ulong) + Unsafe.SizeOf<ChunkHeader>();

    /// <summary>Every slice but a parcel's last is this long.</summary>
    public static int LongestSlice => LargestChunk - Size;

    /// <exception cref="InvalidDataException">The chunk is damaged.</exception>
    public static ChunkHeader Read(ReadOnlySpan<byte> chunk)
    {
        if (chunk.Length < Size || MemoryMarshal.Read<ulong>(chunk) != Checksum(chunk))
        {
            throw new InvalidDataException("It is damaged, or from another version of Holdfast.");
        }

        var header = MemoryMarshal.Read<ChunkHeader>(chunk[sizeof(ulong)..]);

        // Room is made for the whole parcel, so a short slice must not be able to claim that a large one follows.
        return header is { ParcelLength: >= 0 and <= LargestParcel, Offset: >= 0, Count: >= 0 }
            && header.Count == Math.Min(header.ParcelLength - header.Offset, LongestSlice)
            ? header
            : throw new InvalidDataException("Its lengths do not add up.");
    }

    /// <param name="chunk">Its slice must be in place already.</param>
    public void Seal(Span<byte> chunk)
    {
        MemoryMarshal.Write(chunk[sizeof(ulong)..], in this);
        MemoryMarshal.Write(chunk, Checksum(chunk));
    }

    private static ulong Checksum(ReadOnlySpan<byte> chunk) => XxHash3.HashToUInt64(chunk[sizeof(ulong)..], Format);
}
