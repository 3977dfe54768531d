using System.Diagnostics;
using ZstdSharp;

namespace Holdfast.Hosting;

/// <summary>Joins chunks. A sender's come in order, so each sender has at most one parcel under way.</summary>
internal sealed class ParcelAssembler(ILogger log) : IDisposable
{
    private readonly Lock gate = new();
    private readonly Decompressor decompressor = new();
    private readonly Dictionary<Guid, PartialParcel> unfinished = [];

    /// <returns>The parcel, if this chunk completes it.</returns>
    public byte[]? Add(ReadOnlySpan<byte> chunk)
    {
        lock (gate)
        {
            try
            {
                return Join(ChunkHeader.Read(chunk), chunk[ChunkHeader.Size..]);
            }
            catch (Exception error) when (error is InvalidDataException or ZstdException)
            {
                log.ParcelDropped($"A chunk cannot be read. {error.Message}");
                return null;
            }
        }
    }

    /// <summary>Lets go of parcels whose senders have died half way.</summary>
    public void DropStale()
    {
        lock (gate)
        {
            foreach (var (sender, parcel) in unfinished)
            {
                if (Stopwatch.GetElapsedTime(parcel.HeardAt) > Broker.MessageLife)
                {
                    unfinished.Remove(sender);
                    log.ParcelDropped("Its last chunks never came.");
                }
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            decompressor.Dispose();
        }
    }

    private byte[]? Join(ChunkHeader header, ReadOnlySpan<byte> packed)
    {
        unfinished.Remove(header.Sender, out var before);
        var follows = before?.Number == header.Parcel
            && before.Filled == header.Offset
            && before.Bytes.Length == header.ParcelLength;
        if (!follows && (before is not null || header.Offset > 0))
        {
            log.ParcelDropped("Some of its chunks were lost.");
        }

        if (!follows && header.Offset > 0)
        {
            return null;
        }

        var bytes = follows ? before!.Bytes : GC.AllocateUninitializedArray<byte>(header.ParcelLength);
        Unpack(packed, bytes.AsSpan(header.Offset, header.Count));

        var filled = header.Offset + header.Count;
        if (filled == bytes.Length)
        {
            return bytes;
        }

        unfinished[header.Sender] = new(header.Parcel, bytes, filled, Stopwatch.GetTimestamp());
        return null;
    }

    private void Unpack(ReadOnlySpan<byte> packed, Span<byte> slice)
    {
        if (packed.Length == slice.Length)
        {
            packed.CopyTo(slice);
        }
        else if (decompressor.Unwrap(packed, slice) != slice.Length)
        {
            throw new InvalidDataException("It is shorter than it claims.");
        }
    }

    private sealed record PartialParcel(long Number, byte[] Bytes, int Filled, long HeardAt);
}
