using Holdfast.Livestock.Parameters;
using Holdfast.Scenarios;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Livestock.Tests.Input;

public sealed class OverrideTests : InputTest
{
    [Theory]
    [InlineData("production-types.Swyne.vaccinate-detected=no", "no production type 'Swyne'. Did you mean 'Swine'?")]
    [InlineData("production-types.swine={}", "Rename one of them.")]
    [InlineData("production-types.Cattel={}", "no production type 'Cattel'. Did you mean 'Cattle'?")]
    [InlineData("production-types.Goats.destroy-in-rings=true", "'Goats'. Use one of: Cattle, Swine.")]
    [InlineData("zones.Naer.radius=4", "There is no zone 'Naer'. Did you mean 'Near'?")]
    [InlineData("days.*=4", "parameters.days is a single value")]
    [InlineData("production-types.*.costs.*.*=4", "is a single value")]
    [InlineData("production-types.Swine.costs.*=4", "stands for nothing")]
    [InlineData("production-types.Cattle.costs.cleaning-per-unit=£12,500", "Write 12500.")]
    [InlineData("airborne.1.max-distance=2,5", "Write 2.5.")]
    [InlineData("indirect-contact.1.infection-probability=7.5 %", "Write 0.075.")]
    [InlineData("indirect-contact.1.distance=3 miles", "Write 3 if this key is in miles, or else convert it.")]
    [InlineData("days=1 000", "Write 1000.")]
    [InlineData("days=-4 days", "Give a whole number from 1")]
    public void A_slip_is_refused_with_its_cure(string change, string expected)
    {
        Assert.Null(Load(change));
        Assert.Contains(Errors, error => error.Contains(expected, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("zones.Naer={radius: 4}", "adds a zone. If you meant to replace 'Near'")]
    [InlineData("vacination=", "There is no parameters.vacination to remove. Did you mean 'vaccination'?")]
    [InlineData("days=30 #or so", "the # and what follows it are a comment")]
    [InlineData("zones.Near.effects.Cattle.indirect-movement=[[0, 75], [3, 5]]", "indirect-movement goes above 1")]
    [InlineData("vaccination.rings.1.radius=3000", "radius is 3000 km, and all farms lie within 22 km")]
    [InlineData("indirect-contact.1.distance={exponential: {mean: 800}}", "If it is in metres")]
    [InlineData("direct-contact=[{rate: 1, distance: 1, infection-probability: 1}]", "on contacts from 'Swine'")]
    public void A_change_that_may_be_meant_gets_a_warning(string change, string expected)
    {
        Assert.NotNull(Load(change));
        AssertWarning(expected);
    }

    [Fact]
    public void An_override_may_add_a_zone_with_a_name_of_its_own()
    {
        var parameters = Load("zones.Far.radius=9", "zones.Near2.radius=5", "direct-contact.2.infection-probability=");

        Assert.Equal(["Near", "Near2", "Far"], parameters!.Zones.Select(zone => zone.Name));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_star_stands_for_every_type_item_and_trace()
    {
        var parameters = Load(
            "production-types.*.costs.cleaning-per-unit=70",
            "direct-contact.*.rate=0.25",
            "zones.*.effects.*.detection-multiplier=3",
            "production-types.Swine.when-traced.*.destroy=true",
            "production-types.*.vaccine=")!;

        Assert.Equal([70, 70], parameters.Types.Select(type => type.Costs.CleaningPerUnit));
        Assert.Equal([0.25], parameters.Contacts.Where(IsDirect).Select(rule => rule.Rate).Distinct());
        Assert.Equal([3, 3], parameters.Zones[0].Effects.Select(effect => effect.DetectionMultiplier));
        Assert.Equal(4, parameters.Types[1].Tracing.WhenIdentified.Count(response => response.Destroy));
        Assert.All(parameters.Types, type => Assert.Null(type.Vaccine));

        static bool IsDirect(ContactSpread rule) => rule.Kind == ContactKind.Direct;
    }

    [Fact]
    public void Normal_is_another_name_for_gaussian() => AssertSame(
        Load("direct-contact.1.distance={gaussian: {mean: 6, deviation: 2}}"),
        Load("direct-contact.1.distance={normal: {mean: 6, deviation: 2}}") ?? throw new InvalidDataException());

    private LivestockParameters? Load(params string[] changes)
    {
        Write("farms.csv", BusyScenario.Farms);
        var source = new ScenarioSource(Write("scenario.yaml", BusyScenario.Yaml))
        {
            Changes = [.. changes.Select(text => text.Split('=')).Select(ToChange)],
        };
        return (ScenarioLoader.Load(source, Problems)?.Model as LivestockModel)?.Parameters;

        static ScenarioChange ToChange(string[] parts) => new($"parameters.{parts[0]}", parts[1]);
    }
}
