using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Holdfast.Sdk.Tests;

public sealed class PaddingTests
{
    [Fact]
    public void The_gaps_between_fields_are_found_at_any_depth()
    {
        Assert.Equal([1], Padding.OffsetsIn(typeof(Gapped)));
        Assert.Equal([1, 5], Padding.OffsetsIn(typeof(Pair)));
        Assert.Equal([1, 3], Padding.OffsetsIn(typeof(Optional)));
        Assert.Empty(Padding.OffsetsIn(typeof(decimal)));
    }

    [Fact]
    public void A_gap_in_one_half_of_a_union_is_no_padding_if_the_other_half_fills_it() =>
        Assert.Empty(Padding.OffsetsIn(typeof(Union)));

    [Fact]
    public void Stray_bytes_are_not_saved()
    {
        var (value, saved) = (MemoryMarshal.Read<Gapped>([1, 99, 2, 2]), new ByteBuffer());

        new StateArchive(saved).Keep(ref value);

        Assert.Equal([1, 0, 2, 2], saved.Span.ToArray());
    }

    private readonly record struct Gapped(byte First, short Second);

    private readonly record struct Optional(Gapped? Value);

    [InlineArray(2)]
    private struct Pair
    {
        private Gapped first;
    }

    [StructLayout(LayoutKind.Explicit)]
    private struct Union
    {
        [FieldOffset(0)]
        public int Whole;

        [FieldOffset(0)]
        public Gapped Parts;
    }
}
