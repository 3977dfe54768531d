namespace Holdfast.Livestock.Tests.Rules;

public sealed class VaccinationTriggerTests
{
    private const string StopsAfterTwoQuietDays = "stop-when: [{max-units: 0, days: 2}]";

    /// <summary>Type A is detected on days 1, 4, 5 and 5, and type C on day 3, to wait for destruction.</summary>
    [Theory]
    [InlineData("detections, units: 3", 4)]
    [InlineData("detections, units: 3, types: A", 5)]
    [InlineData("detections, units: 6", 0)]
    [InlineData("detections, units: 1, restart-only: true", 0)]
    [InlineData("detection-rate, units: 2, days: 2", 4)]
    [InlineData("detection-rate, units: 2, days: 3", 3)]
    [InlineData("dissemination-rate, ratio: 2, days: 2", 4)]
    [InlineData("dissemination-rate, ratio: 2, days: 1", 5)]
    [InlineData("dissemination-rate, ratio: 9, days: 2", 0)]
    [InlineData("days-since-first-detection, days: 4, types: C", 6)]
    [InlineData("spread-between-groups, count: 2, groups: [[A], [C]]", 3)]
    [InlineData("spread-between-groups, count: 2, groups: [[A], [A, C]]", 1)]
    [InlineData("destruction-wait, days: 2", 5)]
    [InlineData("destruction-wait, days: 3", 0)]
    public void A_trigger_starts_the_programme_on_the_day_that_it_is_met(string rule, int day)
    {
        var run = Detections(1, 4, 5, 5).Type("C", Sick, Seen, Culled).Case("C", day: 3).Destruction("delay: 4")
            .Vaccination($"start-when: [{{rule: {rule}, id: 7}}]").Run();

        Assert.Equal(day, run.Values("vaccTriggered").IndexOf(7) + 1);
    }

    [Fact]
    public void A_farms_second_detection_does_not_count_towards_a_trigger()
    {
        var run = Detections(1).Type("A", Periods(0, 0, 1, 0), Seen).Exposing("A", day: 3)
            .Vaccination("start-when: [{rule: detections, units: 2}]").Run();

        Assert.Equal((2, 0), (run.Last("detcU"), run.Last("vaccU")));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(2, 3)]
    [InlineData(3, 4)]
    public void Requests_survive_an_inactive_programme_for_the_retrospective_days(int days, int vaccinated)
    {
        var run = Detections(2, 3, 4, 5)
            .Vaccination("start-when: [{rule: detections, units: 4}]", $"retrospective-days: {days}").Run();

        Assert.Equal($"0 0 0 0 0 {vaccinated} 0 0 0 0", run["vacnU"]);
    }

    [Fact]
    public void A_stop_empties_the_queue_and_an_ordinary_trigger_cannot_restart_it()
    {
        var run = Crowded(1, 6).Vaccination("capacity: 1", StopsAfterTwoQuietDays).Run();

        Assert.Equal("0 1 1 0 0 0 0 0 0 0", run["vacnU"]);
        Assert.Equal("9 8 7 0 0 9 0 0 0 0", run["vacwU"]);
    }

    [Fact]
    public void A_restart_counts_only_later_detections_and_dates_its_own_capacity_from_the_first_of_them()
    {
        var run = Crowded(1, 5, 6).Vaccination(
            "capacity: 1",
            "restart-capacity: [[0, 1], [4, 5]]",
            StopsAfterTwoQuietDays,
            "start-when: [{rule: detections, units: 1}, {rule: detections, units: 2, restart-only: true}]").Run();

        Assert.Equal("0 1 1 0 0 0 2 3 0 0", run["vacnU"]);
        Assert.Equal("1 1 1 1 1 2 2 2 2 2", run["vaccTriggered"]);
    }

    /// <summary>Cases far apart, each with one neighbour to vaccinate.</summary>
    private static Scenario Detections(params int[] days)
    {
        var scenario = new Scenario(10).Type("A", Sick, Seen).Type("B", Vaccinable);
        for (var index = 0; index < days.Length; index++)
        {
            scenario.Case("A", days[index], x: 20 * index).Farm("B", (20 * index) + 1);
        }

        return scenario;
    }

    /// <summary>Cases far apart, each with nine neighbours.</summary>
    private static Scenario Crowded(params int[] days)
    {
        var scenario = Detections(days);
        for (var farm = 0; farm < 8 * days.Length; farm++)
        {
            scenario.Farm("B", 20 * (farm / 8), 1);
        }

        return scenario;
    }
}
