namespace Holdfast.Livestock.Tests.Rules;

public sealed class DetectionTests
{
    [Theory]
    [InlineData(0, "0 0 0 1 0")]
    [InlineData(2, "0 1 0 0 0")]
    public void Signs_are_read_by_days_clinical_and_a_farm_is_reported_once(int daysIn, string detections)
    {
        var run = new Scenario(5).Type("A", Sick, "detection: {signs: [[0, 0], [4, 1]]}")
            .Farm("A", state: 'C', daysIn: daysIn).Run();

        Assert.Equal(detections, run["detnUClin"]);
    }

    [Fact]
    public void Only_clinical_farms_show_signs() => Assert.Equal(
        "0 0 1 0",
        new Scenario(4).Type("A", Periods(1, 1, 5, 0), Seen).Farm("A", state: 'L').Run()["detnU"]);

    [Fact]
    public void Reporting_is_read_by_days_since_the_first_detection()
    {
        var run = new Scenario(6).Type("A", Sick, Seen)
            .Type("B", Sick, "detection: {signs: 1, reporting: [[0, 0], [4, 1]]}").Case("A", day: 2).Case("B").Run();

        Assert.Equal("0 0 0 0 1 0", run["detnUB"]);
    }

    [Fact]
    public void The_chance_of_detection_is_signs_times_reporting() =>
        new Scenario(1).Type("A", Sick, "detection: {signs: 0.6, reporting: 0.5}").Case("A")
            .AssertChance(0.3, run => run.Last("detcU") == 1);

    [Theory]
    [InlineData(1.2, "0 0 0")]
    [InlineData(1.3, "0 1 0")]
    public void In_a_zone_its_multiplier_replaces_reporting(double multiplier, string detections)
    {
        var run = new Scenario(3).Type("A", Sick, Seen, Focus).Type("B", Sick, "detection: {signs: 0.4, reporting: 0}")
            .Zones($"Z: {{radius: 3, effects: {{B: {{detection-multiplier: {multiplier}}}}}}}")
            .Case("A").Case("B", x: 1).Case("B", x: 9).Run();

        Assert.Equal(detections, run["detnUB"]);
    }

    [Fact]
    public void A_farm_is_detected_again_after_reinfection()
    {
        var run = new Scenario(6).Type("A", Periods(0, 0, 2, 0), Seen).Case("A").Exposing("A", day: 4).Run();

        Assert.Equal("1 0 0 0 1 0", run["detnU"]);
        Assert.Equal("1 1 1 1 1 1", run["firstDetection"]);
        Assert.Equal("1 1 1 1 5 5", run["lastDetection"]);
    }

    [Fact]
    public void A_farm_can_be_detected_on_the_day_it_is_destroyed()
    {
        var run = new Scenario(3).Type("A", Sick, Seen, CulledInRings, "destruction-ring-radius: 2").Destruction()
            .Case("A").Case("A", day: 2, x: 1).Run();

        Assert.Equal("LCD", run.States(1));
        Assert.Equal("1 1 0", run["detnU"]);
    }
}
