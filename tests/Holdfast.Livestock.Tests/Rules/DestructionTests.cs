namespace Holdfast.Livestock.Tests.Rules;

public sealed class DestructionTests
{
    [Theory]
    [InlineData(0, "CCDD")]
    [InlineData(2, "CCCCDD")]
    public void Work_begins_the_day_after_the_delay_and_shows_a_day_later(int delay, string states)
    {
        var run = new Scenario(states.Length).Type("A", Sick, Seen, Culled).Destruction($"delay: {delay}")
            .Case("A").KeptGoing().Run();

        Assert.Equal(states, run.States(0));
    }

    [Fact]
    public void Capacity_is_rounded_and_dates_from_the_first_detection_and_not_from_the_delay()
    {
        var scenario = new Scenario(6).Type("A", Sick, Seen, Culled)
            .Destruction("delay: 1", "capacity: [[0, 0], [4, 2]]");
        for (var farm = 0; farm < 9; farm++)
        {
            scenario.Case("A");
        }

        Assert.Equal("0 0 1 1 2 2", scenario.Run()["desnUDet"]);
    }

    [Fact]
    public void A_ring_takes_other_farms_of_its_target_types_within_the_triggers_radius()
    {
        var run = new Scenario(3).Type("A", Sick, Seen, CulledInRings, "destruction-ring-radius: 2")
            .Type("B", CulledInRings, "destruction-ring-radius: 9").Type("C").Destruction()
            .Case("A").Farm("A", 1).Farm("B", 2.005).Farm("B", 2.02).Farm("C", 1).Run();

        Assert.Equal([0, 3, 3, 0, 0], run.FirstDays('D', 0, 1, 2, 3, 4));
        Assert.Equal(2, run.Last("descURing"));
    }

    /// <summary>The requests are: A detected on day 1, B in its ring, and A and B detected on day 2.</summary>
    [Theory]
    [InlineData("reason, production-type", 5, 7, 6, 4)]
    [InlineData("reason, time-waiting", 4, 7, 6, 5)]
    [InlineData("production-type, reason", 6, 5, 7, 4)]
    [InlineData("production-type, time-waiting", 6, 4, 7, 5)]
    [InlineData("time-waiting, reason", 4, 5, 7, 6)]
    [InlineData("time-waiting, production-type", 5, 4, 7, 6)]
    public void The_queue_follows_the_scenarios_order_of_criteria(string priority, params int[] days)
    {
        var run = new Scenario(8).Type("A", Sick, Seen, Culled, "destruction-ring-radius: 2")
            .Type("B", Sick, Seen, Culled, CulledInRings)
            .Destruction("delay: 1", "capacity: 1", $"priority: [{priority}]", "type-order: [B, A]")
            .Case("A").Farm("B", 1).Case("A", day: 2, x: 20).Case("B", day: 2, x: 40).Run();

        Assert.Equal(days, run.FirstDays('D', 0, 1, 2, 3));
    }

    [Theory]
    [InlineData("detection, ring", "Det", 2)]
    [InlineData("ring, detection", "Ring", 3)]
    public void Only_a_better_request_replaces_a_farms_reason_and_day(string order, string reason, int wait)
    {
        var run = new Scenario(4).Type("A", Sick, Seen, "destruction-ring-radius: 2")
            .Type("B", Sick, Seen, Culled, CulledInRings).Destruction("delay: 2", $"reason-order: [{order}]")
            .Case("A").Case("B", day: 2, x: 1).Run();

        Assert.Equal("1 1 1 0", run["deswU"]);
        Assert.Equal((1, wait), (run.Last("descU" + reason), run.Last("deswUTimeMax")));
    }

    [Fact]
    public void A_request_quarantines_a_farm_that_waits()
    {
        var run = new Scenario(3).Type("A", Sick, Seen, "destruction-ring-radius: 2").Type("B", Sick, CulledInRings)
            .Type("C").Direct("B", "C", 1).Destruction("delay: 9").Case("A").Case("B", x: 1).Farm("C").Run();

        Assert.Equal("1 0 0", run["expnU"]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Farms_that_tie_are_equally_likely_to_go_first(int farm) =>
        new Scenario(3).Type("A", Sick, Seen, Culled).Destruction("capacity: 1").Case("A").Case("A").Case("A")
            .AssertChance(1.0 / 3, run => run.States(farm) == "CCD");
}
