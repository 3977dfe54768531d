namespace Holdfast.Sdk.Tests;

public sealed class RandomKeyTests
{
    [Theory]
    [InlineData(0, 0, 0, 0x719BD28B25495DD3UL)]
    [InlineData(1, 0, 0, 0x29B1DCE17A8DEC6CUL)]
    [InlineData(0, 1, 0, 0x18383C4B6022EB94UL)]
    [InlineData(42, 7, 3, 0x78DAD0B49C27EF8DUL)]
    [InlineData(-1, 2147483647, -5, 0xFDA745E99A2A45FDUL)]
    public void A_key_gives_the_pinned_bits(long seed, int iteration, long part, ulong expected) =>
        Assert.Equal(expected, RandomKey.Of(seed, iteration).With(part).Stream().NextBits());

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(12345)]
    [InlineData(long.MaxValue - 1)]
    public void Neighbouring_seeds_share_no_draw_in_any_iteration(long seed)
    {
        var draws = new[] { seed, seed + 1 }
            .SelectMany(_ => Enumerable.Range(0, 2000), RandomKey.Of)
            .SelectMany(key => FirstBits(key, 16));

        Assert.Equal(2 * 2000 * 16, draws.Distinct().Count());
    }

    [Fact]
    public void Swapping_or_repeating_parts_gives_another_stream()
    {
        var root = RandomKey.Of(1, 0);
        var parts = Enumerable.Range(0, 100).ToList();
        var keys = parts.SelectMany(_ => parts, (first, second) => root.With(first).With(second))
            .Concat(parts.Select(part => root.With(part)))
            .Append(root);

        Assert.Equal(100 * 100 + 100 + 1, keys.Select(key => key.Stream().NextBits()).Distinct().Count());
    }

    [Fact]
    public void The_first_draws_of_neighbouring_seeds_iterations_and_parts_are_uniform_and_independent()
    {
        Func<int, RandomKey>[] families =
            [seed => RandomKey.Of(seed, 0), at => RandomKey.Of(1, at), part => RandomKey.Of(1, 0).With(part)];

        Assert.All(families, keyAt =>
        {
            var digits = Enumerable.Range(0, 100_000).Select(at => keyAt(at).Stream().NextIndex(16));
            GoodnessOfFit.AssertEvenlySpread(digits.Chunk(2).Select(pair => 16 * pair[0] + pair[1]), 256);
        });
    }

    private static ulong[] FirstBits(RandomKey key, int count)
    {
        var random = key.Stream();
        return [.. Enumerable.Range(0, count).Select(_ => random.NextBits())];
    }
}
