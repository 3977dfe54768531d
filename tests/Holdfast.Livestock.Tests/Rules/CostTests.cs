namespace Holdfast.Livestock.Tests.Rules;

public sealed class CostTests
{
    private const string Rates = "costs: {appraisal-per-unit: 100, cleaning-per-unit: 200, euthanasia-per-animal: 1, "
        + "indemnification-per-animal: 2, disposal-per-animal: 0.5, vaccination-per-unit: 50, "
        + "vaccination-per-animal: 3, vaccination-extra-per-animal: 4, vaccination-extra-after-animals: 15}";

    [Fact]
    public void Destruction_is_charged_by_farm_and_by_animal_on_the_day_of_the_work()
    {
        var run = new Scenario(3).Type("A", Sick, Seen, Culled, Rates).Destruction().Case("A", size: 10).Run();

        Assert.Equal("0 100 100", run["destrAppraisal"]);
        Assert.Equal("0 200 200", run["destrCleaning"]);
        Assert.Equal("0 10 10", run["destrEuthanasia"]);
        Assert.Equal("0 20 20", run["destrIndemnification"]);
        Assert.Equal("0 5 5", run["destrDisposal"]);
        Assert.Equal("0 335 335", run["destrSubtotal"]);
    }

    [Fact]
    public void Vaccination_costs_extra_for_each_animal_beyond_its_types_running_total()
    {
        var run = new Scenario(4).Type("A", Sick, Seen).Type("B", Vaccinable, Rates).Vaccination("capacity: 1")
            .Case("A").Farm("B", 1).Farm("B", 2).Farm("B", 3).Run();

        Assert.Equal("0 50 100 150", run["vaccSetup"]);
        Assert.Equal("0 30 80 150", run["vaccVaccination"]);
        Assert.Equal("0 80 180 300", run["vaccSubtotal"]);
    }

    [Fact]
    public void Surveillance_is_charged_for_each_day_that_a_farm_stands_in_a_zone()
    {
        var run = new Scenario(5).Type("A", Sick, Seen, Focus, Culled).Destruction("delay: 1")
            .Zones("Z: {radius: 2, effects: {A: {surveillance-per-animal-day: 0.5}}}")
            .Case("A").Farm("A", 1, size: 2).Farm("A", 9).KeptGoing().Run();

        Assert.Equal("0 6 12 13 14", run["costSurveillance"]);
        Assert.Equal("0 6 12 13 14", run["costsTotal"]);
    }

    [Fact]
    public void Farms_that_start_destroyed_or_immune_are_charged_for()
    {
        var run = new Scenario(1).Type("A", Vaccinable, Rates).Farm("A", state: 'D').Farm("A", state: 'V').Run();

        Assert.Equal(335 + 80, run.Last("costsTotal"));
    }
}
