namespace Holdfast.Livestock.Tests.Rules;

public sealed class DiseaseCourseTests
{
    [Theory]
    [InlineData(2, 1, 2, 2, "SLLBCCNNS")]
    [InlineData(0, 2, 0, 1, "SBBNSSSSS")]
    [InlineData(0, 0, 0, 3, "SNNNSSSSS")]
    [InlineData(0, 0, 0, 0, "SSSSSSSSS")]
    public void Disease_starts_the_day_after_infection_and_skips_empty_stages(
        int latent,
        int subclinical,
        int clinical,
        int immune,
        string states)
    {
        var scenario = new Scenario(9).Type("A", Periods(latent, subclinical, clinical, immune)).Farm("A");

        Assert.Equal(states, scenario.Exposing("A", day: 1).KeptGoing().Run().States(0));
    }

    [Fact]
    public void A_farm_can_be_infected_again_only_once_its_immunity_has_ended()
    {
        var run = new Scenario(8).Type("A", Sick).Type("B", Periods(1, 0, 1, 1)).Direct("A", "B", 1)
            .Case("A").Farm("B", 1).Run();

        Assert.Equal("SLCNSLCN", run.States(1));
        Assert.Equal("1 0 0 0 1 0 0 0", run["infnU"]);
    }

    [Fact]
    public void A_type_with_no_disease_stays_susceptible() =>
        Assert.Equal("SSS", new Scenario(3).Type("A").Farm("A").Exposing("A", day: 1).KeptGoing().Run().States(0));

    [Theory]
    [InlineData('L', 0, 0, "LLLBBCCNNS")]
    [InlineData('L', 1, 0, "LLBBCCNNSS")]
    [InlineData('L', 5, 0, "BBCCNNSSSS")]
    [InlineData('L', 0, 1, "LBBCCNNSSS")]
    [InlineData('L', 0, 5, "LLLLLBBCCN")]
    [InlineData('B', 0, 0, "BBCCNNSSSS")]
    [InlineData('C', 4, 3, "CCCNNSSSSS")]
    [InlineData('N', 0, 0, "NNSSSSSSSS")]
    [InlineData('V', 3, 0, "VVVVSSSSSS")]
    [InlineData('V', 0, 6, "VVVVVVSSSS")]
    [InlineData('D', 0, 2, "DDDDDDDDDD")]
    public void An_initial_state_lasts_as_its_days_in_and_days_left_say(char state, int spent, int left, string states)
    {
        var run = new Scenario(10).Type("A", Periods(3, 2, 2, 2), "vaccine: {immune: 4, days-to-immunity: 2}")
            .Farm("A", state: state, daysIn: spent, daysLeft: left).KeptGoing().Run();

        Assert.Equal(states, run.States(0));
    }

    [Theory]
    [InlineData("2.5", 3)]
    [InlineData("{gaussian: {mean: -4, deviation: 1}}", 0)]
    [InlineData("{uniform: {min: 2, max: 6}}", 4)]
    [InlineData("{triangular: {min: 0, mode: 0, max: 10}}", 3)]
    [InlineData("{inverse-gaussian: {mean: 5, shape: 1000}}", 5)]
    [InlineData("{lognormal: {zeta: 2, sigma: 1}}", 7)]
    [InlineData("{exponential: {mean: 10}}", 7)]
    [InlineData("{gamma: {shape: 3, scale: 2}}", 5)]
    [InlineData("{weibull: {shape: 2, scale: 6}}", 5)]
    [InlineData("{pearson5: {shape: 3, scale: 16}}", 6)]
    [InlineData("{beta: {alpha1: 2, alpha2: 1, min: 0, max: 10}}", 7)]
    [InlineData("{beta-pert: {min: 1, mode: 4, max: 7}}", 4)]
    [InlineData("{logistic: {location: 3, scale: 2}}", 3)]
    [InlineData("{loglogistic: {location: 1, scale: 4, shape: 3}}", 5)]
    [InlineData("{pareto: {shape: 1, min: 3}}", 6)]
    [InlineData("{piecewise: [[0, 0], [3, 2], [6, 0]]}", 3)]
    [InlineData("{histogram: {edges: [0, 2, 10], weights: [1, 3]}}", 5)]
    [InlineData("{poisson: {mean: 3}}", 3)]
    [InlineData("{bernoulli: {p: 0.7}}", 1)]
    [InlineData("{binomial: {trials: 10, p: 0.5}}", 5)]
    [InlineData("{negative-binomial: {successes: 3, p: 0.5}}", 2)]
    [InlineData("{discrete-uniform: {min: 1, max: 4}}", 2)]
    [InlineData("{hypergeometric: {drawn: 4, marked: 5, total: 10}}", 2)]
    public void With_fixed_draws_a_period_is_its_rounded_median(string distribution, int days)
    {
        var disease = $"disease: {{latent: {distribution}, subclinical: 0, clinical: 99, immune: 0}}";
        var run = new Scenario(9).Type("A", disease).Farm("A", state: 'L').Run();

        Assert.Equal(new string('L', days).PadRight(9, 'C'), run.States(0));
    }

    [Fact]
    public void With_real_draws_each_farm_rounds_a_period_of_its_own()
    {
        const int Farms = 2000;
        var scenario = new Scenario(5).Random()
            .Type("A", "disease: {latent: {exponential: {mean: 3}}, subclinical: 0, clinical: 99, immune: 0}");
        for (var farm = 0; farm < Farms; farm++)
        {
            scenario.Farm("A", state: 'L');
        }

        var latent = scenario.Run().Values("tsdULat");

        Assert.All(
            Enumerable.Range(1, 5),
            day => Frequency.AssertNear(Math.Exp(-(day - 0.5) / 3), latent[day - 1]!.Value, Farms));
    }

    [Fact]
    public void A_prevalence_chart_is_stretched_over_the_infection_and_read_at_midday()
    {
        var run = new Scenario(9)
            .Type("A", "disease: {latent: 1, subclinical: 1, clinical: 2, immune: 5, prevalence: [[10, 0], [30, 1]]}")
            .Farm("A", state: 'L').Run();

        Assert.Equal("0.125 0.375 0.625 0.875 0", run["averagePrevalence"]);
    }

    [Fact]
    public void Average_prevalence_is_weighted_by_size_and_is_one_without_a_chart()
    {
        var run = new Scenario(1).Type("A", Sick)
            .Type("B", "disease: {latent: 0, subclinical: 0, clinical: 2, immune: 0, prevalence: 0.2}")
            .Case("A", size: 10).Case("B", size: 30).Farm("B", size: 500).Run();

        Assert.Equal("0.4", run["averagePrevalence"]);
    }
}
