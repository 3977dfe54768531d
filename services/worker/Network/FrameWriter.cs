using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Holdfast.Worker.Network;

internal sealed class FrameWriter(IBufferWriter<byte> destination)
{
    private readonly XxHash3 checksum = new();

    /// <summary>A parcel is given in two parts, so that its body is copied only once.</summary>
    public void Write(ReadOnlySpan<byte> head, ReadOnlySpan<byte> body)
    {
        checksum.Reset();
        checksum.Append(head);
        checksum.Append(body);
        var header = FrameHeader.For(head.Length + body.Length, checksum.GetCurrentHashAsUInt64());
        destination.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<FrameHeader>(in header)));
        destination.Write(head);
        destination.Write(body);
    }
}
