using System.IO.Hashing;
using Holdfast.Engine.Snapshots;
using Holdfast.Hosting;
using Holdfast.Worker.Exchanges;
using Microsoft.Extensions.Logging.Abstractions;

namespace Holdfast.Platform.Tests.Fuzz;

public sealed class ParcelFuzzTests
{
    [Fact]
    public void A_parcel_is_read_or_refused()
    {
        var parcel = new Parcel(ParcelKind.Sum, "worker-1", Guid.Empty, Exchange: 3, Source: 1, Destination: 2)
        {
            Batches = [new(0, 1), new(2, 5)],
            Body = new byte[40],
        };

        new Fuzzer(2000, Mutator.Bytes).Try(
            parcel.Write().ToArray(),
            bytes => Fuzzer.Accepts<InvalidDataException>(() => Assert.True(Enum.IsDefined(Parcel.Read(bytes).Kind))));
    }

    [Fact]
    public void A_travelling_state_is_read_or_refused()
    {
        var tiles = Enumerable.Range(0, 4).ToDictionary(tile => tile, tile => new byte[5 * tile].AsMemory());

        new Fuzzer(2000, Mutator.Bytes).Try(
            SnapshotTransfer.Write(new ShardSnapshot(Iteration: 1, StepsDone: 9, [1, 2, 3], tiles)),
            bytes => Fuzzer.Accepts<InvalidDataException>(() => SnapshotTransfer.Read(bytes)));
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(100, true)]
    [InlineData(70_000, true)]
    public void A_chunk_is_joined_or_dropped(int length, bool isChecksumMadeRight)
    {
        using var cutter = new ParcelCutter();
        using var assembler = new ParcelAssembler(NullLogger.Instance);
        var parcel = Enumerable.Range(0, length).Select(place => (byte)(place % 23)).ToArray();
        var chunk = cutter.Cut(parcel).Single().ToArray();

        // The sender's id is new in each process, and a seed must always give the same bytes.
        chunk.AsSpan(sizeof(ulong), 16).Clear();
        new Fuzzer(500, (sound, random) => isChecksumMadeRight
            ? Seal(Mutator.Bytes(sound, random))
            : Mutator.Bytes(sound, random)).Try(Seal(chunk), bytes => assembler.Add(bytes) is not null);

        Assert.Equal(parcel, assembler.Add(chunk));
    }

    private static byte[] Seal(byte[] chunk)
    {
        if (chunk.Length >= sizeof(ulong))
        {
            BitConverter.TryWriteBytes(chunk, XxHash3.HashToUInt64(chunk.AsSpan(sizeof(ulong)), seed: 1));
        }

        return chunk;
    }
}
