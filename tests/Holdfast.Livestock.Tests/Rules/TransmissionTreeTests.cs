namespace Holdfast.Livestock.Tests.Rules;

public sealed class TransmissionTreeTests
{
    [Fact]
    public void A_delayed_exposure_keeps_its_source_through_a_checkpoint()
    {
        var outcome = new Scenario(days: 8)
            .Type("A", Periods(0, 0, 1, 99)).Type("B", Periods(0, 0, 1, 99)).Type("C", Sick)
            .Direct("A", "B", km: 1, "delay: 2")
            .Airborne("B", "C", "probability-at-1km: 1", "max-distance: 3", "delay: 1")
            .Farm("C", x: 2).Farm("B", x: 1).Case("A")
            .Run();

        Assert.Equal(["0,3,,index,0", "3,2,3,direct,1", "5,1,2,airborne,2"], outcome.Lines("infections"));
    }

    [Fact]
    public void Of_two_exposures_each_is_as_likely_to_be_the_source() => new Scenario(days: 2)
        .Type("A", Sick).Type("B", Sick).Direct("A", "B", km: 1).Case("A").Case("A", x: 2).Farm("B", x: 1)
        .AssertChance(0.5, outcome => outcome.Lines("infections")[^1] == "1,3,1,direct,1");

    [Fact]
    public void A_story_names_the_source_the_ring_and_the_wait()
    {
        var model = new Scenario(days: 6).With("start-date: 2027-03-01").Destruction("delay: 1")
            .Type("A", Sick, Seen, "destruction-ring-radius: 2").Type("B", Periods(2, 1, 3, 0), CulledInRings)
            .Direct("A", "B", km: 1).Case("A").Farm("B", x: 1)
            .Load();

        var story = Shards.Run(model, writesEverything: true).Lines("stories").Where(line => line[1..4] == ",2,");

        Assert.Equal(
            [
                "1,2,It joins the queue for destruction, because it lies in the ring around 1 (A), 1.0 km away.",
                "1,2,1 (A) infects it by direct contact, from 1.0 km away. Left alone, it sheds from day 4 "
                    + "(2027-03-04), shows signs from day 5 (2027-03-05) and recovers on day 8 (2027-03-08).",
                "3,2,It is destroyed, after waiting 2 days.",
            ],
            story);
    }

    [Fact]
    public void A_random_index_case_is_drawn_by_weight_from_the_farms_that_match()
    {
        var scenario = new Scenario(days: 1).Type("A", Sick).Type("B", Sick)
            .With("initial-infections: {where: {type: B}, area: {latitude: 0, longitude: 0, radius: 5}, weight: size}")
            .Case("A", size: 999).Farm("B", x: 6, size: 999).Farm("B", size: 10).Farm("B", x: 4, size: 30);

        scenario.AssertChance(0.75, outcome => Assert.Single(outcome.Lines("infections")) == "0,4,,index,0");
    }

    [Fact]
    public void Index_cases_differ_from_each_other_start_in_their_state_and_are_the_same_under_another_policy()
    {
        var scenario = new Scenario(days: 2).Random().Type("A", Periods(5, 5, 5, 0), Seen)
            .With("initial-infections: {count: 3, state: clinical}");
        Enumerable.Range(0, 40).ToList().ForEach(farm => scenario.Farm("A", x: farm));

        var (plain, culling) = (scenario.Run(), scenario.Type("Unused").Destruction().Run());

        Assert.Equal(("3 3", 3), (plain["tsdUClin"], plain.Last("infcUIni")));
        Assert.Equal(plain.Lines("infections"), culling.Lines("infections"));
    }
}
