namespace Holdfast.Livestock.Tests.Rules;

public sealed class StopTests
{
    [Fact]
    public void A_quiet_scenario_runs_for_two_days()
    {
        var run = new Scenario(50).Type("A").Farm("A").Run();

        Assert.Equal("0 0", run["diseaseDuration"]);
        Assert.Equal("- 1", run["outbreakDuration"]);
    }

    [Fact]
    public void The_limit_on_days_cuts_an_outbreak_short_and_leaves_its_durations_empty()
    {
        var run = new Scenario(3).Type("A", Sick).Case("A").Run();

        Assert.Equal("- - -", run["diseaseDuration"]);
        Assert.Equal("- - -", run["outbreakDuration"]);
    }

    [Theory]
    [InlineData("outbreak-end", 8)]
    [InlineData("disease-end", 4)]
    [InlineData("first-detection", 2)]
    public void Each_stop_condition_has_its_own_last_day(string stop, int days)
    {
        var run = Brief(Culled).Destruction("delay: 4").With($"stop: {stop}").Run();

        Assert.Equal(days, run.Days);
    }

    [Fact]
    public void A_contact_in_transit_keeps_the_disease_going_and_its_duration_is_set_again()
    {
        var run = new Scenario(50).With("stop: disease-end").Type("A", Periods(0, 0, 1, 9)).Farm("A")
            .Exposing("A", day: 1, delay: 3).Run();

        Assert.Equal("- 1 1 1 1 5", run["diseaseDuration"]);
    }

    [Theory]
    [InlineData("disease-end", 0, 4)]
    [InlineData("disease-end", 1, 9)]
    [InlineData("outbreak-end", 0, 9)]
    public void An_inadequate_airborne_exposure_in_transit_holds_up_only_the_outbreak(string stop, int chance, int days)
    {
        var run = Brief().With($"stop: {stop}").Type("B").Farm("B", 1)
            .Airborne("A", "B", $"probability-at-1km: {chance}", "max-distance: 3", "delay: 5").Run();

        Assert.Equal(days, run.Days);
    }

    [Fact]
    public void An_awaited_trace_keeps_the_outbreak_going()
    {
        var run = Brief("tracing: {starts: direct-forward, direct-success: 1, delay: 6}").With("trace-period: 9")
            .Type("B").Farm("B", 1).Direct("A", "B", 1).Run();

        Assert.Equal(9, run.Days);
    }

    [Theory]
    [InlineData("0", 4)]
    [InlineData("[[0, 0], [5.5, 0]]", 9)]
    [InlineData("0.1", 50)]
    public void A_queue_stops_counting_once_its_capacity_is_gone_for_good(string capacity, int days)
    {
        Assert.Equal(days, Brief(Culled).Destruction($"capacity: {capacity}").Run().Days);
        Assert.Equal(days, Brief().Type("B").Farm("B", 1).Vaccination($"capacity: {capacity}").Run().Days);
    }

    [Fact]
    public void Requests_do_not_keep_the_outbreak_going_while_vaccination_is_inactive()
    {
        var run = Brief().Type("B").Farm("B", 1)
            .Vaccination("start-when: [{rule: days-since-first-detection, days: 9}]", "retrospective-days: 20").Run();

        Assert.Equal("0 1 1 1", run["vacwU"]);
    }

    /// <summary>One farm, detected on day 2 and recovered on day 4.</summary>
    private static Scenario Brief(params string[] traits) =>
        new Scenario(50).Type("A", [Periods(1, 0, 2, 99), Seen, .. traits]).Farm("A", state: 'L');
}
