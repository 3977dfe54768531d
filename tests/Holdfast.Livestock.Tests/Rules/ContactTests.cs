namespace Holdfast.Livestock.Tests.Rules;

public sealed class ContactTests
{
    [Theory]
    [InlineData("latent-can-infect: true", "1 1 1 0")]
    [InlineData("latent-can-infect: false", "0 1 1 0")]
    [InlineData("subclinical-can-infect: false", "1 0 1 0")]
    public void Only_infected_farms_send_and_latent_ones_only_directly(string key, string direct)
    {
        var run = new Scenario(4).Type("A", Periods(1, 1, 1, 5)).Type("B").Direct("A", "B", 1, key)
            .Indirect("A", "B", 1).Farm("A", state: 'L').Farm("B", 1).Run();

        Assert.Equal(direct, run["expnUDir"]);
        Assert.Equal("0 1 1 0", run["expnUInd"]);
    }

    [Theory]
    [InlineData(0.5, "1 0 1 0 1")]
    [InlineData(2.25, "2 2 3 2 2")]
    public void A_fixed_rate_carries_its_fraction_from_day_to_day(double rate, string exposures) =>
        Assert.Equal(exposures, Pair(5).Direct("A", "B", 1, $"rate: {rate}").Run()["expnU"]);

    [Fact]
    public void Any_other_rate_is_the_mean_of_a_Poisson_count()
    {
        var counts = Pair(1000).Random().Direct("A", "B", 1, "rate: 1.5", "rate-is-fixed: false").Run().Values("expnU");

        Frequency.AssertCount(mean: 1500, variance: 1500, counts.Sum()!.Value);
        Frequency.AssertNear(Math.Exp(-1.5), counts.Count(count => count == 0), 1000);
    }

    [Fact]
    public void The_movement_chart_is_read_at_zero_until_the_day_after_the_first_detection()
    {
        var run = Pair(6).Type("C", Sick, Seen).Case("C", day: 3)
            .Direct("A", "B", 1, "rate: 4", "movement: [[0, 1], [2, 0]]").Run();

        Assert.Equal("4 4 4 2 0 0", run["expnU"]);
    }

    [Fact]
    public void Quarantine_stops_direct_contacts_from_the_next_day_but_not_indirect_ones()
    {
        var run = Pair(3).Type("A", Sick, Seen).Direct("A", "B", 1).Indirect("A", "B", 1).Run();

        Assert.Equal("1 0 0", run["expnUDir"]);
        Assert.Equal("1 1 1", run["expnUInd"]);
    }

    [Fact]
    public void A_quarantined_farm_is_passed_over_for_direct_contact_and_a_destroyed_one_for_both()
    {
        var run = new Scenario(3).Type("A", Sick).Type("B", Sick, Seen, Culled).Destruction()
            .Direct("A", "B", 1, "infection-probability: 0").Indirect("A", "B", 1, "infection-probability: 0")
            .Case("A").Case("B", x: 1, size: 7).Farm("B", 90, size: 20).Run();

        Assert.Equal("7 20 20", run["expnADir"]);
        Assert.Equal("7 7 20", run["expnAInd"]);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(3.4, 1)]
    [InlineData(3.6, 2)]
    [InlineData(5000, 3)]
    public void The_recipient_is_the_farm_whose_distance_is_closest_to_the_one_drawn(double km, int size)
    {
        var run = new Scenario(1).Type("A", Sick).Direct("A", "A", km)
            .Case("A").Farm("A", 2, size: 1).Farm("A", 0, -5, size: 2).Farm("A", -20, size: 3).Run();

        Assert.Equal(size, run.Last("expcA"));
    }

    [Fact]
    public void Farms_that_tie_within_ten_metres_are_chosen_in_proportion_to_size()
    {
        var run = new Scenario(1000).Random().Type("A", Sick).Type("B").Direct("A", "B", 2)
            .Case("A").Farm("B", 2, size: 1).Farm("B", -2.008, size: 3).Farm("B", 0, 2.02, size: 900).Run();

        Assert.DoesNotContain(900, run.Values("expnA"));
        Frequency.AssertNear(0.75, run.Values("expnA").Count(size => size == 3), 1000);
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0.51, 1)]
    public void A_contact_always_counts_but_is_adequate_only_if_the_draw_is_below_its_chance(double chance, int hits)
    {
        var run = Pair(1).Direct("A", "B", 1, $"infection-probability: {chance}").Run();

        Assert.Equal(1, run.Last("expcU"));
        Assert.Equal(hits, run.Last("adqcU"));
    }

    [Fact]
    public void Prevalence_replaces_the_infection_probability_of_direct_contact_only()
    {
        var run = Pair(4)
            .Type("A", "disease: {latent: 0, subclinical: 0, clinical: 4, immune: 0, prevalence: [[0, 0], [1, 1]]}")
            .Direct("A", "B", 1).Indirect("A", "B", 1).Run();

        Assert.Equal("0 0 1 1", run["adqnUDir"]);
        Assert.Equal("1 1 1 1", run["adqnUInd"]);
    }

    [Fact]
    public void A_delayed_contact_arrives_even_after_its_source_is_destroyed()
    {
        var run = Pair(9).Type("A", Sick, Seen, Culled).Type("B", Sick).Destruction()
            .Direct("A", "B", 1, "delay: 4").Run();

        Assert.Equal("CCDDDDDDD", run.States(0));
        Assert.Equal("SSSSSCCCC", run.States(1));
    }

    private static Scenario Pair(int days) => new Scenario(days).Type("A", Sick).Type("B").Case("A").Farm("B", 1);
}
