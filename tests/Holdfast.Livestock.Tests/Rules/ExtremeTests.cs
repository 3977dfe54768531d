namespace Holdfast.Livestock.Tests.Rules;

public sealed class ExtremeTests
{
    [Fact]
    public void Average_prevalence_holds_for_a_million_million_infected_animals()
    {
        var scenario = new Scenario(1).Type("A", Sick);
        for (var farm = 0; farm < 1000; farm++)
        {
            scenario.Case("A", size: 1_000_000_000);
        }

        Assert.Equal("1", scenario.Run()["averagePrevalence"]);
    }

    [Fact]
    public void Zones_smaller_than_the_tolerance_keep_their_separate_areas()
    {
        var run = new Scenario(2).Type("A", Sick, Seen, Focus).Zones("Z: {radius: 0.002}")
            .Case("A").Case("A").Case("A", x: 0.008).Run();

        Assert.Equal("0 2", run["numSeparateAreasZ"]);
    }

    [Theory]
    [InlineData("1e-300", 2)]
    [InlineData("1e-9", 2)]
    [InlineData("0.001", 2)]
    [InlineData("20000", 1)]
    public void A_zone_of_any_radius_takes_many_foci_at_one_spot(string radius, int areas)
    {
        var scenario = new Scenario(2).Type("A", Sick, Seen, Focus).Zones($"Z: {{radius: {radius}}}");
        for (var farm = 0; farm < 300; farm++)
        {
            scenario.Case("A", x: farm % 2 == 0 ? -9000 : 9000, y: 50);
        }

        var run = scenario.Run();

        Assert.Equal((areas, 300), (run.Last("numSeparateAreasZ"), run.Last("unitsInZoneZ")));
    }

    [Fact]
    public void Endless_periods_and_delays_never_come_due()
    {
        var run = new Scenario(3).Random()
            .Type("A", "disease: {latent: 1e99, subclinical: 1e99, clinical: 1e99, immune: 1e99}")
            .Direct("A", "A", 1e99, "delay: 1e99")
            .Airborne("A", "A", "probability-at-1km: 1", "max-distance: 20000", "delay: 1e99")
            .Farm("A", state: 'C', daysIn: 1_000_000, daysLeft: 1_000_000).Farm("A", state: 'N').Farm("A", 1).Run();

        Assert.Equal(("CCC", "NNN", "SSS"), (run.States(0), run.States(1), run.States(2)));
        Assert.Equal(0, run.Last("expcU"));
    }

    [Fact]
    public void A_lone_farm_and_an_empty_type_give_every_mechanism_nothing_to_do()
    {
        var run = new Scenario(9).Random().Type("A", Sick, Seen, Culled, Focus, "destruction-ring-radius: 20000")
            .Type("B", CulledInRings).Direct("A", "[A, B]", 1).Indirect("A", "[A, B]", 1)
            .Airborne("A", "[A, B]", "probability-at-1km: 1", "max-distance: 5")
            .Zones("Z: {radius: 1}").Destruction("capacity: 1e9").Vaccination("capacity: 1e9").Case("A").Run();

        Assert.Equal("CCD", run.States(0));
        Assert.Equal((0, 0), (run.Last("expcU"), run.Last("vaccU")));
    }

    [Fact]
    public void Rings_of_no_radius_take_the_farms_at_the_same_spot()
    {
        var scenario = new Scenario(2).Type("A", Sick, Seen, "destruction-ring-radius: 0").Type("B", Vaccinable)
            .Type("C", CulledInRings).Destruction().Vaccination("rings: [{around: A, vaccinate: B, radius: 0}]")
            .Case("A").Farm("B", 0.02).Farm("C", 0.02);
        for (var farm = 0; farm < 50; farm++)
        {
            scenario.Farm("B").Farm("C");
        }

        var run = scenario.Run();

        Assert.Equal((50, 50), (run.Last("vaccU"), run.Last("descU")));
    }

    [Fact]
    public void Exponential_decay_that_barely_decays_reaches_round_the_world()
    {
        var run = new Scenario(1).Random().Type("A", Sick).With("airborne-decay: exponential")
            .Airborne("A", "A", "probability-at-1km: 0.9999999999999999").Case("A").Farm("A", 19000).Run();

        Assert.Equal(1, run.Last("infcUAir"));
    }
}
