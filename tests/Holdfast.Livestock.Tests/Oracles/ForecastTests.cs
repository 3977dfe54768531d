namespace Holdfast.Livestock.Tests.Oracles;

public sealed class ForecastTests
{
    private const string Disease = "disease: {latent: {uniform: {min: 1, max: 3}}, subclinical: 1, "
        + "clinical: {uniform: {min: 2, max: 6}}, immune: 99}";

    private const int Until = 8;

    [Theory]
    [InlineData("kernel")]
    [InlineData("contacts")]
    public void Drawn_pasts_match_the_simulations_that_happen_to_agree_with_the_history(string route)
    {
        var plain = Village(route).Load();
        var outcomes = Enumerable.Range(1, 12_000).Select(number => Summarise(Shards.Run(plain, number))).ToList();
        var agreeing = outcomes.Where(each => each.Cases.Count == 2).GroupBy(each => string.Join(' ', each.Cases))
            .MaxBy(same => same.Count())!
            .ToList();
        var forecast = Village(route).History(Until, [.. agreeing[0].Cases], samples: 400).Load();

        var drawn = Enumerable.Range(1, 400).Select(number => Summarise(Shards.Run(forecast, number))).ToList();

        Assert.All(drawn, each => Assert.Equal(agreeing[0].Cases, each.Cases));
        AssertAlike(agreeing.ConvertAll(each => each.Infected), drawn.ConvertAll(each => each.Infected));
        AssertAlike(agreeing.ConvertAll(each => each.DayOfLast), drawn.ConvertAll(each => each.DayOfLast));
    }

    [Fact]
    public void The_known_days_have_exactly_the_listed_events_and_leave_zones_and_queues_standing()
    {
        var scenario = Village("kernel", days: 10, Focus, Culled).Zones("Near: {radius: 0.7}").Destruction();

        var outcome = scenario.History(Until, ["1,5,7", "2,8,", "5,,3"]).Run();

        var events = outcome.Lines("histories").Where(line => line.Contains("detected") || line.Contains("destroyed"));
        Assert.Equal(
            ["3,5,5,destroyed,", "5,1,1,detected,", "7,1,1,destroyed,", "8,2,2,detected,", "9,2,2,destroyed,"],
            events.Take(5));
        Assert.StartsWith("0 0 0 0 0 2 2 2 3", outcome["unitsInZoneNear"]);
        var unseen = outcome.Lines("histories").Count(line => line.Contains("unseen"));
        Assert.Equal(outcome.Final("farmsUnseen"), (double)unseen);
    }

    [Fact]
    public void A_recorded_movement_shows_the_unseen_link_and_the_index_case_need_not_be_given()
    {
        var scenario = new Scenario(days: 21).Type("A", Disease, "detection: {signs: 0.5}").Type("Quiet", Disease)
            .Movements(["9,1,2,1", "13,2,3,1", "13,2,4,1"])
            .Farm("A").Farm("Quiet", x: 50).Farm("A", x: 100).Farm("Quiet", x: 150)
            .History(until: 20, ["1,10,", "3,18,"]);

        var outcome = scenario.Run();

        Assert.Equal(["9,2,1,movement,1", "13,3,2,movement,2", "13,4,2,movement,2"], outcome.Lines("infections")[1..]);
        Assert.Equal(1, outcome.Last("infcUIni"));
    }

    [Fact]
    public void A_trace_that_would_have_had_an_unlisted_farm_culled_has_failed_or_is_still_under_way()
    {
        const string Delay = "{uniform: {min: 0.5, max: 8.5}}";
        var model = new Scenario(days: 12).With("trace-period: 9").Destruction()
            .Type("A", Sick, Seen, $"tracing: {{starts: [direct-forward], direct-success: 0.8, delay: {Delay}}}")
            .Type("B", Periods(99, 0, 1, 0), "when-traced: {direct-forward: {destroy: true}}")
            .Movements(["1,1,2,5"]).Case("A", day: 2).Farm("B", x: 1)
            .History(until: 9, ["1,2,"])
            .Load();

        var culled = Enumerable.Range(1, 400).Count(number => Shards.Run(model, number).Last("descU") == 1);

        // Only the delays of 7 and 8 days come too late to have been served by day 9.
        Frequency.AssertNear(0.8 * 0.25 / (0.2 + (0.8 * 0.25)), culled, 400);
    }

    [Theory]
    [InlineData("6,8,", "cases.csv, line 2", "no route of spread can have reached the farm '6'")]
    [InlineData("1,1,", "cases.csv, line 2", "the farm '1' cannot have been detected on day 1")]
    public void A_history_that_is_next_to_impossible_is_refused(string row, string place, string cause)
    {
        var refusal = Village("kernel").Farm("A", x: 900).History(Until, [row]).Refusal();

        const string Opening = "The model finds this history next to impossible, so there is no forecast";
        Assert.Contains($"{place}: {Opening}: {cause}", refusal);
    }

    [Fact]
    public void So_is_one_with_far_more_cases_than_the_spread_gives()
    {
        var scenario = Village("kernel");
        Enumerable.Range(0, 30).ToList().ForEach(farm => scenario.Farm("A", x: 8, y: farm / 3.0 - 5, size: 1));
        scenario.Kernel("A", "Other", "{exponential: {k0: 0.001, r0: 9}}").Type("Other", Disease, Seen);
        Enumerable.Range(0, 20).ToList().ForEach(farm => scenario.Farm("Other", y: farm));

        var refusal = scenario.History(Until, [.. Enumerable.Range(36, 20).Select(id => $"{id},8,")]).Refusal();

        Assert.Contains("far more cases than the spread gives", refusal);
    }

    [Fact]
    public void So_is_one_whose_number_of_infections_is_likely_but_whose_cases_are_all_far_away()
    {
        var scenario = Village("kernel").Type("Quiet", Disease).Type("Far", Disease, Seen)
            .Kernel("A", "Quiet", "{exponential: {k0: 0.5, r0: 0.8}}")
            .Kernel("A", "Far", "{exponential: {k0: 0.5, r0: 0.8}}");
        Enumerable.Range(0, 8).ToList().ForEach(farm => scenario.Farm("Far", x: -8, y: farm / 10.0));
        Enumerable.Range(0, 40).ToList().ForEach(farm => scenario.Farm("Quiet", y: farm / 100.0));

        var refusal = scenario.History(Until, [.. Enumerable.Range(6, 8).Select(id => $"{id},8,")]).Refusal();

        Assert.Contains("too many of its cases are far from any farm that could have infected them", refusal);
    }

    /// <summary>Five farms in a row, of which the first starts latent.</summary>
    private static Scenario Village(string route, int days = Until + 1, params string[] keys)
    {
        var scenario = new Scenario(days).Random().Type("A", [Disease, "detection: {signs: 0.4}", .. keys]);
        scenario.Farm("A", state: 'L').Farm("A", x: 0.5).Farm("A", x: 1.1).Farm("A", x: 2).Farm("A", x: 3.2);
        return route == "kernel"
            ? scenario.Kernel("A", "A", "{exponential: {k0: 0.5, r0: 0.8}}")
            : scenario.With(
                "indirect-contact: [{rate: 1, infection-probability: 0.5, distance: {exponential: {mean: 1}}}]");
    }

    private static (List<string> Cases, double Infected, double DayOfLast) Summarise(Outcome outcome)
    {
        var known = outcome.FarmRows["histories"]
            .Select(row => (Day: (double)row.Cells[0]!, Id: row.Cells[2], What: row.Cells[3]))
            .Where(row => row.Day <= Until)
            .ToList();
        var detected = known.FindAll(row => row.What is "detected");
        var infected = known.FindAll(row => row.What is "infected");
        var last = infected.Find(row => Equals(row.Id, detected.LastOrDefault().Id));
        return (detected.ConvertAll(row => $"{row.Id},{row.Day},"), infected.Count, last.Day);
    }

    private static void AssertAlike(List<double> exact, List<double> drawn)
    {
        var variance = exact.Average(value => Math.Pow(value - exact.Average(), 2));
        var error = Math.Sqrt(variance * ((1.0 / exact.Count) + (1.0 / drawn.Count)));
        Assert.True(exact.Count >= 100 && error > 0, $"Only {exact.Count} simulations agree.");
        Assert.InRange(drawn.Average(), exact.Average() - (3.5 * error), exact.Average() + (3.5 * error));
    }
}
