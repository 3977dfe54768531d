namespace Holdfast.Livestock.Tests.Rules;

public sealed class VaccineTests
{
    [Theory]
    [InlineData(0, "SSVVVSSS")]
    [InlineData(2, "SSSSVVVS")]
    public void Immunity_begins_the_day_after_its_delay(int delay, string states) =>
        Assert.Equal(states, VaccinatedOnDay2(delay).Run().States(0));

    [Fact]
    public void A_second_dose_changes_nothing_while_the_first_is_pending()
    {
        var run = VaccinatedOnDay2(delay: 2).Case("A", day: 2).Run();

        Assert.Equal("0 1 1 0 0 0 0 0", run["vacnU"]);
        Assert.Equal("SSSSVVVS", run.States(0));
    }

    [Theory]
    [InlineData(2, "VVVVVSSS")]
    [InlineData(50, "VVVVVSSS")]
    public void A_dose_given_to_an_immune_farm_resets_the_end_of_its_immunity(int daysLeft, string states) =>
        Assert.Equal(states, VaccinatedOnDay2(delay: 2, 'V', daysLeft).Run().States(0));

    [Fact]
    public void A_dose_given_to_an_infected_farm_is_counted_and_wasted()
    {
        var run = VaccinatedOnDay2(delay: 0, 'L', daysLeft: 3).Run();

        Assert.Equal("LLLCCCCC", run.States(0));
        Assert.Equal(1, run.Last("vaccU"));
    }

    [Fact]
    public void Infection_on_the_last_susceptible_day_cancels_the_immunity() =>
        Assert.Equal("SSSSCCCC", VaccinatedOnDay2(delay: 2).Exposing("B", day: 4).Run().States(0));

    [Fact]
    public void Infection_of_a_vaccine_immune_farm_is_counted_but_changes_nothing()
    {
        var run = VaccinatedOnDay2(delay: 2).Exposing("B", day: 5).Run();

        Assert.Equal("SSSSVVVS", run.States(0));
        Assert.Equal("0 0 0 0 1 0 0 0", run["infnUB"]);
    }

    [Fact]
    public void A_vaccine_with_no_delay_beats_the_same_days_exposure_half_the_time() =>
        VaccinatedOnDay2(delay: 0).Exposing("B", day: 2).AssertChance(0.5, run => run.States(0)[2] == 'V');

    [Fact]
    public void With_fixed_draws_the_exposure_beats_the_same_days_vaccine() =>
        Assert.Equal("SSCCCCCC", VaccinatedOnDay2(delay: 0).Exposing("B", day: 2).Run().States(0));

    [Fact]
    public void Exposure_on_the_day_of_destruction_counts_half_the_time_and_starts_no_disease() =>
        DestroyedOnDay2().Exposing("B", day: 2).AssertChance(0.5, run =>
        {
            Assert.Equal("SSDD", run.States(0));
            return run.Last("infcUB") == 1;
        });

    [Fact]
    public void A_delayed_exposure_counts_as_an_infection_of_a_farm_destroyed_meanwhile()
    {
        var run = DestroyedOnDay2().Exposing("B", day: 1, delay: 3).Run();

        Assert.Equal("SSDD", run.States(0));
        Assert.Equal("0 0 0 1", run["infnUB"]);
    }

    [Fact]
    public void The_cause_of_an_infection_is_any_of_the_adequate_exposures_with_equal_chance() =>
        new Scenario(1).Type("A", Sick).Type("B", Sick).Direct("A", "B", 1, "rate: 3").Indirect("A", "B", 1)
            .Case("A").Farm("B", 1).AssertChance(0.75, run => run.Last("infcUDir") == 1);

    [Fact]
    public void An_initially_immune_farm_whose_type_has_no_vaccine_starts_susceptible() =>
        Assert.Equal("SS", new Scenario(5).Type("A").Farm("A", state: 'V', daysLeft: 3).Run().States(0));

    private static Scenario VaccinatedOnDay2(int delay, char state = 'S', int daysLeft = 0) => new Scenario(8)
        .Type("A", Sick, Seen).Type("B", Sick, $"vaccine: {{immune: 3, days-to-immunity: {delay}}}").Vaccination()
        .Farm("B", 1, state: state, daysLeft: daysLeft).Case("A");

    private static Scenario DestroyedOnDay2() => new Scenario(4)
        .Type("A", Sick, Seen, "destruction-ring-radius: 2").Type("B", Sick, CulledInRings).Destruction()
        .Farm("B", 1).Case("A");
}
