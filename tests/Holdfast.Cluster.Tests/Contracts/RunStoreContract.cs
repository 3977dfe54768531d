namespace Holdfast.Cluster.Tests;

public abstract class RunStoreContract : IAsyncLifetime
{
    protected IRunStore Store { get; set; } = null!;

    public abstract ValueTask InitializeAsync();

    public abstract ValueTask DisposeAsync();

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(1_000_000)]
    [InlineData(3_500_001)]
    public async Task An_item_comes_back_as_it_was_put_whatever_was_there_before(int length)
    {
        await Store.Put("item", Samples.Noise(2_200_000, seed: 2));

        await Store.Put("item", Samples.Noise(length));
        await Store.Secure("item");

        Expect.SameBytes(Samples.Noise(length), await Store.Get("item"));
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(999_990, 20, 20)]
    [InlineData(1_499_990, 20, 10)]
    [InlineData(1_600_000, 20, 0)]
    public async Task A_read_gives_no_bytes_beyond_the_end(int offset, int count, int expected)
    {
        var bytes = Samples.Noise(1_500_000);
        await Store.Put("item", bytes);

        Assert.Equal(bytes.Skip(offset).Take(expected), await Store.Read("item", offset, count));
    }

    [Fact]
    public async Task A_tail_replaces_all_that_followed_its_offset_and_may_be_repeated()
    {
        (int Offset, int Length)[] tails =
        [
            (0, 10), (10, 999_990), (1_000_000, 0), (1_000_000, 5), (999_999, 2_000_002), (2_000_000, 0),
            (1_500_000, 7), (1_200_000, 0), (3, 4), (0, 0),
        ];
        byte[] expected = [];
        foreach (var (offset, length) in tails)
        {
            var tail = Samples.Noise(length, seed: offset);
            expected = [.. expected.AsSpan(0, offset), .. tail];

            await Store.WriteTail("item", offset, tail);
            await Store.WriteTail("item", offset, tail);

            Expect.SameBytes(expected, await Store.Get("item"));
        }
    }

    [Fact]
    public async Task A_missing_or_short_item_counts_as_damage()
    {
        await Store.Put("short", Samples.Noise(5));

        await Expect.Trouble(StoreTrouble.Damaged, () => Store.Get("missing"));
        await Expect.Trouble(StoreTrouble.Damaged, () => Store.Read("missing", 0, 1));
        await Expect.Trouble(StoreTrouble.Damaged, () => Store.Secure("missing"));
        await Expect.Trouble(StoreTrouble.Damaged, () => Store.WriteTail("short", 6, Samples.Noise(1)));
    }

    [Fact]
    public async Task The_list_gives_the_length_of_each_item_that_has_not_been_deleted()
    {
        await Store.Put("rows.csv", Samples.Noise(3));
        await Store.Put(".work/state.0", Samples.Noise(0));
        await Store.Put("deleted", Samples.Noise(1));

        await Store.Delete("deleted");
        await Store.Delete("deleted");

        Assert.Equal(new Dictionary<string, long> { ["rows.csv"] = 3, [".work/state.0"] = 0 }, await Store.List());
    }
}
