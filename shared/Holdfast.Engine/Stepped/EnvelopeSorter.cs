using System.Numerics;

namespace Holdfast.Engine.Stepped;

/// <summary>
/// Puts envelopes in order of receiver, then sender, then as sent. A sender lives in one shard, so this order is the
/// same for every cut and for every order of arrival.
/// </summary>
internal sealed class EnvelopeSorter
{
    private readonly RadixSorter sorter = new();
    private readonly ByteBuffer unsorted = new();

    public static int ReceiverOf(ReadOnlySpan<byte> envelope) => MemoryMarshal.Read<int>(envelope);

    /// <returns>How many envelopes the bag holds.</returns>
    public int Sort(MessageBuffers bag)
    {
        var count = 0;
        for (var type = 0; type < bag.Buffers.Length; type++)
        {
            var envelopes = bag.Buffers[type].Span;
            var size = bag.Types[type].EnvelopeSize;
            count += envelopes.Length / size;
            if (!IsSorted(envelopes, size))
            {
                Sort(envelopes, size);
            }
        }

        return count;
    }

    /// <summary>The receiver in the high half, and the sender in the low.</summary>
    private static ulong AddressOf(ReadOnlySpan<byte> envelope) =>
        BitOperations.RotateLeft(MemoryMarshal.Read<ulong>(envelope), 32);

    private static bool IsSorted(ReadOnlySpan<byte> envelopes, int size)
    {
        for (var start = size; start < envelopes.Length; start += size)
        {
            if (AddressOf(envelopes[(start - size)..]) > AddressOf(envelopes[start..]))
            {
                return false;
            }
        }

        return true;
    }

    private void Sort(Span<byte> envelopes, int size)
    {
        var keys = sorter.Reserve(envelopes.Length / size);
        for (var place = 0; place < keys.Length; place++)
        {
            keys[place] = new Keyed(AddressOf(envelopes[(place * size)..]), place * size);
        }

        unsorted.Clear();
        unsorted.AppendAll(envelopes);
        foreach (var (_, start) in sorter.Sort(keys.Length))
        {
            unsorted.Span.Slice(start, size).CopyTo(envelopes);
            envelopes = envelopes[size..];
        }
    }
}
