namespace Holdfast.Livestock.Tests.Rules;

public sealed class PolicyChangeTests
{
    [Theory]
    [InlineData("4", "{vaccination.capacity: 3}")]
    [InlineData("2027-03-04", "{vaccination: {capacity: 3}}")]
    public void A_capacity_changes_on_its_day_and_the_queue_is_kept(string day, string set)
    {
        var scenario = Ringed().Vaccination("capacity: 1")
            .With("start-date: 2027-03-01", $"changes: [{{from-day: {day}, set: {set}}}]");

        Assert.Equal("0 1 1 3 1 0", scenario.Run()["vacnU"]);
    }

    [Fact]
    public void Changes_add_up_in_order_of_day()
    {
        const string Later = "{from-day: 5, set: {direct-contact.1.rate: 0}}";
        const string Sooner = "{from-day: 3, set: {direct-contact.*.rate: 2}}";
        var scenario = Ringed(seen: false).Direct("A", "B", km: 1).With($"changes: [{Later}, {Sooner}]");

        Assert.Equal("1 1 2 2 0 0", scenario.Run()["expnU"]);
    }

    [Fact]
    public void A_programme_that_is_brought_in_counts_the_earlier_detections()
    {
        const string Programme = "{capacity: 9, retrospective-days: 5, rings: [{vaccinate: B, radius: 5}], "
            + "start-when: [{rule: detections, units: 1}]}";

        var outcome = Ringed().With($"changes: [{{from-day: 4, set: {{vaccination: {Programme}}}}}]").Run();

        Assert.Equal("0 0 0 6 0 0", outcome["vacnU"]);
    }

    [Theory]
    [InlineData("{production-types.A.disease.latent: 3}", "is not a key that can change on a day")]
    [InlineData("{vaccination.capacity: many}", "After a change, parameters.vaccination.capacity cannot be 'many'")]
    [InlineData("{vaccination.capacty: 1}", "Did you mean 'capacity'?")]
    [InlineData("{vaccination: null}", "A change cannot remove vaccination")]
    public void A_bad_change_is_named(string set, string expected) =>
        Assert.Contains(expected, Ringed().Vaccination().With($"changes: [{{from-day: 2, set: {set}}}]").Refusal());

    [Fact]
    public void A_vaccine_protects_a_farm_with_its_efficacy() => new Scenario(days: 4)
        .Type("A", Sick, Seen).Type("B", "vaccine: {immune: 99, efficacy: 0.3}").Vaccination()
        .Case("A").Farm("B", x: 1)
        .AssertChance(0.3, outcome => outcome.States(1).EndsWith('V'));

    [Fact]
    public void Vaccination_waits_when_the_doses_run_out_and_goes_on_when_more_come()
    {
        var scenario = Ringed().Vaccination("doses: 25").With("changes: [{from-day: 5, set: {vaccination.doses: 50}}]");

        Assert.Equal("0 2 0 0 3 0", scenario.Run()["vacnU"]);
    }

    [Fact]
    public void A_vaccinated_farm_is_destroyed_later_and_keeps_the_outbreak_going()
    {
        var outcome = new Scenario(days: 20).Type("A", Periods(0, 0, 1, 0), Seen).Type("B", Vaccinable)
            .Vaccination("destroy-after: 3").Destruction().Case("A").Farm("B", x: 1)
            .Run();

        Assert.Equal("SSVVVVD", outcome.States(1));
    }

    [Fact]
    public void Each_day_of_the_outbreak_has_its_cost()
    {
        var outcome = new Scenario(days: 9).With("cost-per-day: 10").Type("A", Periods(0, 0, 3, 0)).Case("A").Run();

        Assert.Equal((3, "10 20 30 30"), (outcome.Last("outbreakDuration"), outcome["costsTotal"]));
    }

    [Fact]
    public void Iterations_that_share_a_past_are_alike_up_to_its_last_day_only()
    {
        var scenario = Ringed(seen: false).Random().Direct("A", "B", km: 1, "rate: 30", "rate-is-fixed: false");
        var original = Shards.Run(scenario.Load(), iteration: 7).Values("expnU");
        var model = scenario.With($"shared-past: {{seed: {Shards.Seed}, iteration: 7, until: 3}}").Load();

        var futures = Enumerable.Range(1, 5).Select(number => Shards.Run(model, number).Values("expnU")).ToList();

        Assert.All(futures, future => Assert.Equal(original[..3], future[..3]));
        Assert.True(futures.DistinctBy(future => future[3]).Count() > 1);
    }

    /// <summary>An ill farm, and six of ten animals each around it.</summary>
    private static Scenario Ringed(bool seen = true)
    {
        var scenario = new Scenario(days: 6).Type("A", seen ? [Sick, Seen] : [Sick]).Type("B", Vaccinable).Case("A");
        Enumerable.Range(1, 6).ToList().ForEach(farm => scenario.Farm("B", x: farm / 2.0));
        return scenario;
    }
}
