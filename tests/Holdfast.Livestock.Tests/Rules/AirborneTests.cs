namespace Holdfast.Livestock.Tests.Rules;

public sealed class AirborneTests
{
    private static readonly string[] CertainAt1Km = ["probability-at-1km: 1", "max-distance: 11"];

    [Fact]
    public void Subclinical_and_clinical_farms_shed_whether_quarantined_or_not()
    {
        var run = new Scenario(5).Type("A", Periods(1, 1, 2, 5), Seen).Type("B").Airborne("A", "B", CertainAt1Km)
            .Farm("A", state: 'L').Farm("B", 1).Farm("B", 1, state: 'D').Run();

        Assert.Equal("0 1 1 1 0", run["expnUAir"]);
    }

    [Theory]
    [InlineData(5.9, 1, 1)]
    [InlineData(6.1, 1, 0)]
    [InlineData(11.005, 1, 0)]
    [InlineData(11.02, 0, 0)]
    public void Linear_decay_falls_to_nothing_at_the_greatest_distance(double km, int exposed, int adequate)
    {
        var run = Source().Airborne("A", "B", CertainAt1Km).Farm("B", km).Run();

        Assert.Equal((exposed, adequate), (run.Last("expcU"), run.Last("adqcU")));
    }

    [Theory]
    [InlineData(0.8, 3.0, 1, 1)]
    [InlineData(0.8, 3.2, 1, 0)]
    [InlineData(0.1, 6.5, 1, 0)]
    [InlineData(0.1, 6.7, 0, 0)]
    [InlineData(1, 1.9, 1, 0)]
    [InlineData(1, 2.1, 0, 0)]
    public void Exponential_decay_is_a_power_of_distance_with_a_cut_off(double chance, double km, int exposed, int hits)
    {
        var run = Source().With("airborne-decay: exponential").Airborne("A", "B", $"probability-at-1km: {chance}")
            .Farm("B", km).Run();

        Assert.Equal((exposed, hits), (run.Last("expcU"), run.Last("adqcU")));
    }

    [Theory]
    [InlineData(0, 360, 1111)]
    [InlineData(45, 180, 110)]
    [InlineData(270, 45, 1001)]
    [InlineData(-100, -80, 1000)]
    public void Only_farms_in_the_sector_clockwise_from_north_are_exposed(int start, int end, int animals)
    {
        var run = Source().Airborne("A", "B", [.. CertainAt1Km, $"sector-start: {start}", $"sector-end: {end}"])
            .Farm("B", 0, 1, size: 1).Farm("B", 1, size: 10).Farm("B", 0, -1, size: 100).Farm("B", -1, size: 1000)
            .Run();

        Assert.Equal(animals, run.Last("expcA"));
    }

    [Fact]
    public void Exposures_are_counted_out_to_the_source_types_longest_range()
    {
        var run = Source().Type("C").Airborne("A", "B", "probability-at-1km: 1", "max-distance: 2")
            .Airborne("A", "C", CertainAt1Km).Farm("B", 3).Run();

        Assert.Equal((1, 0), (run.Last("expcUB"), run.Last("adqcU")));
    }

    [Fact]
    public void Larger_farms_are_likelier_to_be_infected()
    {
        // The size factors are 1, 1/3 and 5/3, so the chances are 0.13 and 0.67.
        var run = Source(days: 2).Type("B", Sick).Airborne("A", "B", "probability-at-1km: 0.4", "max-distance: 5")
            .Farm("B", 1, size: 5).Farm("B", -1, size: 20).Run();

        Assert.Equal([0, 2], run.FirstDays('C', 1, 2));
    }

    [Fact]
    public void A_fixed_delay_shifts_exposures_and_infections_alike()
    {
        var run = Source(days: 4).Random().Airborne("A", "B", [.. CertainAt1Km, "delay: 2"]).Farm("B", 0.5).Run();

        Assert.Equal("0 0 1 1", run["expnUAir"]);
        Assert.Equal("0 0 1 1", run["infnUAir"]);
    }

    [Fact]
    public void Each_exposure_draws_a_delay_of_its_own()
    {
        var scenario = Source().Random().Airborne("A", "B", [.. CertainAt1Km, "delay: {bernoulli: {p: 0.25}}"]);
        for (var farm = 0; farm < 500; farm++)
        {
            scenario.Farm("B", 1);
        }

        Frequency.AssertNear(0.75, scenario.Run().Last("expcU"), 500);
    }

    private static Scenario Source(int days = 1) => new Scenario(days).Type("A", Sick).Type("B").Case("A");
}
