using System.Buffers;
using System.Runtime.InteropServices;
using Holdfast.Worker.Network;

namespace Holdfast.Platform.Tests.Fuzz;

public sealed class FrameFuzzTests
{
    private static readonly byte[][] Parcels =
        [.. ((int[])[1, 300, 20_000, 70_000]).Select(length => Enumerable.Repeat((byte)length, length).ToArray())];

    [Fact]
    public void Frames_are_read_whole_however_the_stream_is_cut_up()
    {
        for (var seed = 1; seed <= 50; seed++)
        {
            var read = new List<byte[]>();

            ReadAll(new Trickle(Frame(Parcels), new Random(seed)), read.Add);

            Assert.Equal(Parcels, read);
        }
    }

    [Fact]
    public void A_damaged_stream_gives_only_parcels_that_were_sent() => new Fuzzer(3000, Mutator.Bytes).Try(
        Frame(Parcels[..2]),
        bytes => Fuzzer.Accepts<InvalidDataException>(
            () => ReadAll(new MemoryStream(bytes), parcel => Assert.Contains(parcel, Parcels))));

    [Theory]
    [InlineData(FrameHeader.LongestParcel + 1)]
    [InlineData(-1)]
    public void A_frame_that_is_too_long_is_refused_at_its_header(int length)
    {
        var header = MemoryMarshal.AsBytes<FrameHeader>([FrameHeader.For(length, checksum: 0)]).ToArray();

        Assert.Throws<InvalidDataException>(() => ReadAll(new MemoryStream(header), _ => { }));
    }

    /// <summary>Each is followed by a keep-alive.</summary>
    private static byte[] Frame(byte[][] parcels)
    {
        var bytes = new ArrayBufferWriter<byte>();
        var writer = new FrameWriter(bytes);
        foreach (var parcel in parcels)
        {
            writer.Write(parcel.AsSpan(0, 1), parcel.AsSpan(1));
            writer.Write([], []);
        }

        return bytes.WrittenSpan.ToArray();
    }

    private static void ReadAll(MemoryStream stream, Action<byte[]> take)
    {
        var reader = new FrameReader((parcel, _) => take([.. parcel]));
        while (stream.Position < stream.Length)
        {
            reader.ReadSome(stream);
        }
    }

    private sealed class Trickle(byte[] bytes, Random random) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) =>
            base.Read(buffer[..Math.Min(buffer.Length, 1 + random.Next(1 << random.Next(17)))]);
    }
}
