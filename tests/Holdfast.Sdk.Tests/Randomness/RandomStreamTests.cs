using System.Runtime.CompilerServices;

namespace Holdfast.Sdk.Tests;

public sealed class RandomStreamTests
{
    private RandomStream random = RandomKey.Of(1, 0).Stream();

    [Fact]
    public void A_stream_from_zero_gives_the_bits_of_SplitMix64()
    {
        random = default;

        Assert.Equal([0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F], Repeat(3, () => random.NextBits()));
    }

    [Fact]
    public void Each_kind_of_draw_comes_from_the_leading_bits()
    {
        const ulong FirstBits = 0xE220A8397B1DCDAF;

        Assert.Equal(Math.ScaleB(FirstBits >> 11, -53), default(RandomStream).NextUniform());
        Assert.Equal(Math.ScaleB((FirstBits >> 11) | 1, -53), default(RandomStream).NextOpenUniform());
        Assert.Equal(0xE220, default(RandomStream).NextIndex(0x10000));
    }

    [Fact]
    public void Both_kinds_of_uniform_number_are_uniform()
    {
        GoodnessOfFit.AssertKolmogorovSmirnov(Repeat(50_000, () => random.NextUniform()), x => x);
        GoodnessOfFit.AssertKolmogorovSmirnov(Repeat(50_000, () => random.NextOpenUniform()), x => x);
    }

    [Fact]
    public void Every_byte_of_the_bits_is_uniform()
    {
        var draws = Repeat(20_000, () => random.NextBits());

        Assert.All(Enumerable.Range(0, 8), at =>
            GoodnessOfFit.AssertEvenlySpread(draws.Select(bits => (int)((bits >> (8 * at)) & 255)), 256));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(30)]
    public void Every_pair_of_successive_indices_is_equally_likely(int count) =>
        GoodnessOfFit.AssertEvenlySpread(
            Repeat(50_000, () => count * random.NextIndex(count) + random.NextIndex(count)), count * count);

    [Fact]
    public void The_least_bits_give_zero_but_never_an_open_uniform_of_zero()
    {
        // SplitMix64 scrambles a state of zero to zero, and this state is one increment before it.
        var beforeZero = Unsafe.BitCast<ulong, RandomStream>(unchecked(0 - 0x9E3779B97F4A7C15));
        var copy = beforeZero;

        Assert.Equal(0, beforeZero.NextUniform());
        Assert.Equal(Math.ScaleB(1, -53), copy.NextOpenUniform());
    }

    [Fact]
    public void A_copy_repeats_the_draws_of_the_original()
    {
        random.NextBits();
        var copy = random;

        Assert.Equal(Repeat(10, () => random.NextBits()), Repeat(10, () => copy.NextBits()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void An_index_among_no_items_is_refused(int count) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => random.NextIndex(count));

    private static T[] Repeat<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];
}
