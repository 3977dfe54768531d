using System.Runtime.InteropServices;

namespace Holdfast.Engine.Stepped;

/// <summary>
/// Puts envelopes in order of receiver, then sender, then as sent. A sender lives in one shard, so this order is the
/// same for every cut and for every order of arrival.
/// </summary>
internal sealed class EnvelopeSorter
{
    private readonly List<Key> keys = [];
    private readonly ByteBuffer unsorted = new();

    public static int ReceiverOf(ReadOnlySpan<byte> envelope) => MemoryMarshal.Read<int>(envelope);

    /// <returns>How many envelopes the bag holds.</returns>
    public int Sort(Mailbag bag)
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

    private static long AddressOf(ReadOnlySpan<byte> envelope) =>
        ((long)ReceiverOf(envelope) << 32) + MemoryMarshal.Read<int>(envelope[sizeof(int)..]);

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
        keys.Clear();
        for (var start = 0; start < envelopes.Length; start += size)
        {
            keys.Add(new Key(AddressOf(envelopes[start..]), start));
        }

        keys.Sort();
        unsorted.Clear();
        unsorted.AppendAll(envelopes);
        for (var place = 0; place < keys.Count; place++)
        {
            unsorted.Span.Slice(keys[place].Start, size).CopyTo(envelopes[(place * size)..]);
        }
    }

    private readonly record struct Key(long Address, int Start) : IComparable<Key>
    {
        public int CompareTo(Key other) =>
            Address == other.Address ? Start.CompareTo(other.Start) : Address.CompareTo(other.Address);
    }
}
