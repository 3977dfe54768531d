namespace Holdfast.Sdk.Tests;

public sealed class SpellingTests
{
    [Theory]
    [InlineData("sed", "seed")]
    [InlineData("seeds", "seed")]
    [InlineData("dyas", "days")]
    [InlineData("DAYS", "days")]
    [InlineData("itterashons", "iterations")]
    public void A_near_miss_gets_the_nearest_name(string written, string meant) =>
        Assert.Equal($"Did you mean '{meant}'?", Spelling.Suggest(written, ["days", "seed", "iterations"]));

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(1_000_000)]
    public void A_name_of_any_length_that_is_like_no_other_gets_the_whole_list(int length) =>
        Assert.Equal("Use one of: days, seed.", Spelling.Suggest(new string('x', length), ["days", "seed"]));

    [Fact]
    public void A_long_list_is_cut_short() =>
        Assert.EndsWith("key29, key30, ....", Spelling.Suggest("x", Enumerable.Range(1, 40).Select(at => $"key{at}")));

    [Fact]
    public void Where_no_name_is_known_the_advice_is_to_remove_it() =>
        Assert.Equal("Remove it.", Spelling.Suggest("days", []));
}
