using ZstdSharp;

namespace Holdfast.Hosting;

/// <summary>Cuts parcels into chunks. Each is compressed alone, so a large parcel is never held twice.</summary>
internal sealed class ParcelCutter : IDisposable
{
    private const int CompressedAboveBytes = 64 << 10;

    private readonly Guid sender = Guid.NewGuid();
    private readonly Compressor compressor = new(level: 1);
    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(ChunkHeader.LargestChunk);
    private long parcels;

    /// <summary>Each chunk is valid only until the next is asked for.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Cut(ReadOnlyMemory<byte> parcel)
    {
        var number = ++parcels;
        var offset = 0;
        do
        {
            var count = Math.Min(parcel.Length - offset, ChunkHeader.LongestSlice);
            var packed = Pack(parcel.Span.Slice(offset, count), parcel.Length > CompressedAboveBytes);
            var chunk = buffer.AsMemory(0, ChunkHeader.Size + packed);
            new ChunkHeader(sender, number, parcel.Length, offset, count).Seal(chunk.Span);
            yield return chunk;
            offset += count;
        }
        while (offset < parcel.Length);
    }

    public void Dispose() => compressor.Dispose();

    private int Pack(ReadOnlySpan<byte> slice, bool mayCompress)
    {
        var room = buffer.AsSpan(ChunkHeader.Size, slice.Length);
        if (mayCompress && compressor.TryWrap(slice, room, out var written) && written < slice.Length)
        {
            return written;
        }

        slice.CopyTo(room);
        return slice.Length;
    }
}
