namespace Holdfast.Livestock.Tests.Rules;

public sealed class MovementTests
{
    private static readonly string[] OneADay = ["1,1,2,5", "2,1,3,5", "3,1,4,5"];

    [Fact]
    public void A_movement_infects_on_its_day_and_only_from_an_infected_farm()
    {
        var outcome = Farms().Movements(["1,2,3,5", "2,1,2,5", "2,2,4,5", "3,2,4,5"]).Run();

        Assert.Equal(["0,1,,index,0", "2,2,1,movement,1", "3,4,2,movement,2"], outcome.Lines("infections"));
        Assert.Equal("0 1 1 0", outcome["infnUDir"]);
    }

    [Fact]
    public void A_quarantined_farm_neither_sends_nor_receives()
    {
        var outcome = Farms(Seen).Case("B").Movements([.. OneADay, "2,5,1,5"]).Run();

        Assert.Equal("1 0 0 0", outcome["expnUDir"]);
    }

    [Theory]
    [InlineData("movement: [[0, 1], [1, 1], [2, 0]]", "direct-contact: []")]
    [InlineData(
        "per-animal: false",
        "direct-contact: [{rate: 0, distance: 1, infection-probability: 1, movement: [[1, 1], [2, 0]]}]")]
    public void A_standstill_stops_them(string own, string contacts)
    {
        var scenario = Farms().Type("Sentinel", Sick, Seen).Case("Sentinel").With(contacts);

        Assert.Equal("1 1 0 0", scenario.Movements(OneADay, own).Run()["infnU"]);
    }

    [Theory]
    [InlineData("{}", "1 0 1 0")]
    [InlineData("{A: {direct-movement: 0}}", "1 0 0 0")]
    public void None_leaves_a_zone_and_the_zone_may_stop_those_inside_it(string effects, string infections)
    {
        var scenario = Farms().Type("Sentinel", Sick, Seen, Focus).Case("Sentinel", x: -1)
            .Zones($"Near: {{radius: 5, effects: {effects}}}");

        Assert.Equal(infections, scenario.Movements(OneADay).Run()["infnU"]);
    }

    [Fact]
    public void A_trace_follows_one()
    {
        var scenario = new Scenario(days: 6).With("trace-period: 5").Destruction()
            .Type("A", Periods(9, 0, 9, 0), Seen, "tracing: {starts: [direct-forward], direct-success: 1}")
            .Type("B", Periods(9, 0, 9, 0), "when-traced: {direct-forward: {destroy: true}}")
            .Case("A", day: 3).Farm("B", x: 1).Farm("B", x: 2);

        var outcome = scenario.Movements(["2,1,2,5"]).Run();

        Assert.Equal(("SSLLDD", "SSSSSS"), (outcome.States(1), outcome.States(2)));
    }

    [Fact]
    public void Each_animal_may_carry_the_infection()
    {
        var scenario = Farms().Movements(["1,1,2,5"], "infection-probability: 0.1", "per-animal: true");

        scenario.AssertChance(1 - Math.Pow(0.9, 5), outcome => outcome.Last("infcU") == 1);
    }

    /// <summary>The first is ill. The third is far from the others.</summary>
    private static Scenario Farms(params string[] ofSource) => new Scenario(days: 4)
        .Type("A", [Sick, .. ofSource]).Type("B", Sick)
        .Case("A").Farm("B", x: 1).Farm("B", x: 50).Farm("B", x: 2);
}
