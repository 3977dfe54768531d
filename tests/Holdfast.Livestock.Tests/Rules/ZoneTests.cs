namespace Holdfast.Livestock.Tests.Rules;

public sealed class ZoneTests
{
    [Fact]
    public void A_focus_draws_a_twenty_sided_polygon_in_every_zone_from_the_next_day()
    {
        var run = Foci(0).Zones("Outer: {radius: 2}", "Inner: {radius: 1}").Run();

        Assert.Equal("0 3.0902 3.0902", run["zoneAreaInner"]);
        Assert.Equal("0 9.2705 9.2705", run["zoneAreaOuter"]);
        Assert.Equal("0 12.5148 12.5148", run["zonePerimeterOuter"]);
    }

    [Fact]
    public void A_farm_belongs_to_the_innermost_circle_that_holds_it_within_ten_metres()
    {
        var run = Foci(0).Zones("Inner: {radius: 1}", "Outer: {radius: 2}")
            .Farm("B", 1.005, size: 1).Farm("B", 1.02, size: 2).Farm("B", 2.02, size: 4).Farm("B", state: 'D').Run();

        Assert.Equal("0 2 2", run["unitsInZoneInnerB"]);
        Assert.Equal("0 1 2", run["unitDaysInZoneInnerB"]);
        Assert.Equal("0 2 4", run["animalDaysInZoneOuterB"]);
        Assert.Equal("7 11 15", run["animalDaysInZoneBackgroundB"]);
    }

    [Fact]
    public void Areas_merge_when_a_focus_bridges_them() => Assert.Equal(
        "0 2 1",
        Foci(0, 3).Zones("Z: {radius: 1}").Case("A", day: 2, x: 1.5).Run()["numSeparateAreasZ"]);

    [Fact]
    public void A_farm_is_taken_in_when_the_zone_closes_round_it()
    {
        var scenario = Foci().Zones("Z: {radius: 1}").Farm("B");
        for (var focus = 0; focus < 12; focus++)
        {
            var (sine, cosine) = Math.SinCos(focus * Math.PI / 6);
            scenario.Case("A", day: focus == 0 ? 2 : 1, 3 * cosine, 3 * sine);
        }

        Assert.Equal("0 0 1", scenario.Run()["unitsInZoneZB"]);
    }

    /// <summary>The zones end at 1, 2 and 3 km. The foci at 50 and 53 km share an area in the outer two.</summary>
    [Theory]
    [InlineData(10, 20, 1)]
    [InlineData(10, 2.5, 0)]
    [InlineData(2.5, 10, 0)]
    [InlineData(2.5, -2.5, 1)]
    [InlineData(2.5, 47.5, 0)]
    [InlineData(2.5, 1.5, 1)]
    [InlineData(2.5, 48.5, 0)]
    [InlineData(2.5, 0.5, 0)]
    [InlineData(0.5, 1.5, 0)]
    [InlineData(48.5, 53.5, 1)]
    [InlineData(50.5, 53.5, 0)]
    public void Contacts_stay_in_their_area_or_go_one_zone_in_but_never_from_outside(double from, double to, int sent)
    {
        var run = Foci(0, 50, 53).Zones("X: {radius: 1}", "Y: {radius: 2}", "Z: {radius: 3}").Type("C", Sick)
            .Direct("C", "B", 1).Indirect("C", "B", 1).Case("C", x: from).Farm("B", to).Run();

        Assert.Equal($"1 {sent} {sent}", run["expnUDir"]);
        Assert.Equal($"1 {sent} {sent}", run["expnUInd"]);
    }

    [Fact]
    public void A_forbidden_contact_is_dropped_and_not_sent_elsewhere()
    {
        var run = Foci(0).Zones("Z: {radius: 1}").Type("C", Sick).Direct("C", "B", 5)
            .Case("C", x: 5).Farm("B").Farm("B", 9).Run();

        Assert.Equal("1 0 0", run["expnU"]);
    }

    [Fact]
    public void A_zones_movement_chart_replaces_the_contacts_own_where_it_has_one()
    {
        var run = Foci(0).Zones("Z: {radius: 5, effects: {C: {direct-movement: [[1, 3], [2, 1]]}}}").Type("C", Sick)
            .Direct("C", "B", 1, "movement: 2").Indirect("C", "B", 1, "movement: 2").Case("C").Farm("B", 1).Run();

        Assert.Equal("2 3 1", run["expnUDir"]);
        Assert.Equal("2 2 2", run["expnUInd"]);
    }

    private static Scenario Foci(params double[] places)
    {
        var scenario = new Scenario(3).Type("A", Sick, Seen, Focus).Type("B");
        Array.ForEach(places, x => scenario.Case("A", x: x));
        return scenario;
    }
}
