namespace Holdfast.Platform.Tests.EventModels;

public sealed class TutorialTests : EventModelTest
{
    [Theory]
    [InlineData("workshop.yaml", "until=100")]
    [InlineData("call-centre.yaml", "until=200")]
    [InlineData("auction.yaml", "seed=1")]
    public async Task Each_scenario_gives_one_answer_in_both_modes_and_when_reloaded(string file, string change)
    {
        var scenario = Example("tutorial", file);
        var expected = await Run(scenario, 1, change);

        AssertSame(expected, await Run(scenario, 3, change, "sync.mode=optimistic"));
        AssertSame(expected, await Run(scenario, 2, change, "verify.save-and-load=true"));
    }

    [Fact]
    public async Task A_tenth_of_the_machines_are_broken()
    {
        var outcome = await Run(Example("tutorial", "workshop.yaml"));

        Assert.Equal(100 * 1.0 / (9 + 1), outcome["broken"], tolerance: 0.2);
    }

    [Fact]
    public async Task Callers_give_up_at_the_rate_that_their_patience_implies()
    {
        var outcome = await Run(Example("tutorial", "call-centre.yaml"));

        Assert.Equal(outcome["holding"] / 2, outcome["lost-rate"], tolerance: 0.08);
        Assert.Equal(outcome["lost"], outcome.Rows("lost-calls").Count(row => row[1] >= 60));
    }

    [Fact]
    public async Task The_auction_stops_at_a_tenth_win_and_sells_at_the_highest_of_nine_bids()
    {
        var outcome = await Run(Example("tutorial", "auction.yaml"), 2, "iterations=50");

        Assert.All(outcome.Rows("iterations"), row => Assert.InRange(row[2], 10, (9 * 9) + 1));
        Assert.Equal(100 * 9 / 10.0, outcome["price"], tolerance: 1);
    }
}
