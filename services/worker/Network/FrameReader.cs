using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Holdfast.Worker.Network;

/// <param name="isRented">Whether the array may be returned to the shared pool once the parcel has been used.</param>
internal delegate void ParcelHandler(ArraySegment<byte> parcel, bool isRented);

/// <summary>Puts frames together from whatever pieces a stream gives, and never waits for the rest of one.</summary>
internal sealed class FrameReader(ParcelHandler receive)
{
    /// <summary>Large arrays are freed only by full collections, which a step cannot afford.</summary>
    private const int RentedAboveBytes = 16 << 10;

    /// <summary>Beyond this, the pool would waste more by rounding up than it saves.</summary>
    private const int RentedUpToBytes = 16 << 20;

    /// <summary>Takes several short frames in one read.</summary>
    private readonly byte[] buffer = new byte[32 << 10];
    private readonly byte[] header = new byte[FrameHeader.Size];

    /// <summary>Null until the header is whole.</summary>
    private ArraySegment<byte>? parcel;
    private int filled;

    private Span<byte> Unfilled => (parcel ?? header).AsSpan(filled);

    /// <summary>Reads once, and hands on each parcel that is then whole.</summary>
    /// <exception cref="InvalidDataException">A frame is damaged or too long. No later one can be trusted.</exception>
    /// <exception cref="EndOfStreamException">The stream has ended.</exception>
    public void ReadSome(Stream source)
    {
        if (Unfilled.Length >= buffer.Length)
        {
            Advance(source.ReadAtLeast(Unfilled, minimumBytes: 1));
            return;
        }

        for (var unread = buffer.AsSpan(0, source.ReadAtLeast(buffer, minimumBytes: 1)); !unread.IsEmpty;)
        {
            var count = Math.Min(unread.Length, Unfilled.Length);
            unread[..count].CopyTo(Unfilled);
            unread = unread[count..];
            Advance(count);
        }
    }

    private static bool IsRented(int length) => length is > RentedAboveBytes and <= RentedUpToBytes;

    private void Advance(int count)
    {
        filled += count;
        if (parcel is null && Unfilled.IsEmpty)
        {
            parcel = MakeRoom(MemoryMarshal.Read<FrameHeader>(header));
            filled = 0;
        }

        if (parcel is { } whole && Unfilled.IsEmpty)
        {
            parcel = null;
            filled = 0;
            Deliver(whole);
        }
    }

    private static ArraySegment<byte> MakeRoom(FrameHeader frame)
    {
        if (!frame.IsSound)
        {
            throw new InvalidDataException("A frame is damaged, or longer than 1 GB.");
        }

        return IsRented(frame.Length)
            ? new ArraySegment<byte>(ArrayPool<byte>.Shared.Rent(frame.Length), 0, frame.Length)
            : GC.AllocateUninitializedArray<byte>(frame.Length);
    }

    private void Deliver(ArraySegment<byte> whole)
    {
        if (XxHash3.HashToUInt64(whole) != MemoryMarshal.Read<FrameHeader>(header).Checksum)
        {
            throw new InvalidDataException("A frame is damaged.");
        }

        if (whole.Count > 0)
        {
            receive(whole, IsRented(whole.Count));
        }
    }
}
