using Holdfast.Livestock.Parameters;

namespace Holdfast.Livestock.Tests.Input;

public sealed class NativeScenarioTests : InputTest
{
    private const string Contact = "rate: 1, distance: 1, infection-probability: 1";

    [Fact]
    public void Every_key_of_a_production_type_reaches_its_parameter()
    {
        var parameters = Native("""
            days: 9
            trace-period: 14
            production-types:
              Cattle:
                disease: {latent: 1, subclinical: 2, clinical: 3, immune: 4, prevalence: [[5, 1], [0, 0]]}
                detection: {signs: 0.5, reporting: 0.25}
                tracing: {starts: direct-back, direct-success: 0.1, indirect-success: 0.2, delay: 5}
                when-traced:
                  indirect-forward: {destroy: true, zone-focus: true, exam-multiplier: 2, test-if-no-signs: true}
                test: {sensitivity: 0.9, specificity: 0.8, delay: 6}
                zone-focus-on-detection: true
                destroy-on-detection: true
                destruction-ring-radius: 0
                destroy-in-rings: true
                vaccine: {days-to-immunity: 7, immune: 8}
                vaccinate-detected: false
                min-days-between-vaccinations: 30
                costs: {appraisal-per-unit: 11, vaccination-extra-after-animals: 5000000000}
              Swine: {}
            """);

        var response = new TraceResponse { Destroy = true, Focus = true, ExamMultiplier = 2, TestIfNoSigns = true };
        var cattle = new ProductionType("Cattle")
        {
            Disease = new(Fixed(1), Fixed(2), Fixed(3), Fixed(4), new Chart([(0, 0), (5, 1)])),
            Detection = new(Chart.Constant(0.5), Chart.Constant(0.25)),
            Tracing = new()
            {
                Starts = [TraceKind.DirectBack],
                DirectSuccess = 0.1,
                IndirectSuccess = 0.2,
                Delay = Fixed(5),
                WhenIdentified = [new(), response, new(), new()],
            },
            Test = new(0.9, 0.8, Fixed(6)),
            FocusOnDetection = true,
            DestroyOnDetection = true,
            DestructionRingKm = 0,
            IsDestructionRingTarget = true,
            Vaccine = new(7, Fixed(8)),
            VaccinateDetected = false,
            MinimumDaysBetweenVaccinations = 30,
            Costs = new() { AppraisalPerUnit = 11, VaccinationThresholdAnimals = 5_000_000_000 },
        };
        AssertSame(new[] { cattle, new("Swine") }, parameters.Types);
        AssertWarning("with no capacity none is destroyed");
    }

    [Fact]
    public void An_entry_that_names_no_source_covers_every_type()
    {
        var contacts = Native($"{TwoTypes}indirect-contact: [{{to: Swine, {Contact}}}]").Contacts;

        Assert.Equal([(0, 1), (1, 1)], contacts.Select(contact => (contact.Source, contact.Recipient)));
    }

    [Fact]
    public void Zones_are_ordered_by_radius()
    {
        var zones = Native(TwoTypes + "zones: {Out: {radius: 9}, In: {radius: 3}}").Zones;

        Assert.Equal(["In", "Out"], zones.Select(zone => zone.Name));
    }

    [Fact]
    public void What_an_order_of_destruction_leaves_out_comes_last()
    {
        var destruction = Native(TwoTypes + "destruction: {priority: [time-waiting], type-order: [Swine]}").Destruction;

        Assert.Equal(
            [DestructionCriterion.TimeWaiting, DestructionCriterion.Reason, DestructionCriterion.ProductionType],
            destruction.Criteria);
        Assert.Equal([1, 0], destruction.TypeOrder);
    }

    [Fact]
    public void A_name_matches_however_its_accent_was_typed()
    {
        var path = Write("p.csv", Header + "a,Ge\u0301nisses,1,0,0,L");

        Succeeded(ReadNative("days: 1\nproduction-types: {G\u00e9nisses: {}}", path));
    }

    [Theory]
    [InlineData("stpo: disease-end", "The key 'parameters.stpo' is unknown. Did you mean 'stop'?")]
    [InlineData("fixed-random: 1", "Give a number of at least 0 and below 1.")]
    [InlineData("direct-contact: [{rate: 1e9, distance: 1, infection-probability: 1}]", "a number from 0 to 1000.")]
    [InlineData($"direct-contact: [{{to: Swien, {Contact}}}]", "Did you mean 'Swine'?")]
    [InlineData($"direct-contact: [{{{Contact}}}, {{to: Swine, {Contact}}}]", "second entry from 'Cattle' to 'Swine'")]
    [InlineData("airborne: [{probability-at-1km: 0.1}]", "max-distance is missing.")]
    [InlineData("zones: {A: {radius: 2}, B: {radius: 2}}", "Give each zone a different radius")]
    [InlineData("zones: {background: {radius: 2}}", "Rename the zone.")]
    [InlineData("zones: {High risk: {radius: 1}, HighRisk: {radius: 2}}", "the same output columns")]
    [InlineData("destruction: {capacity: [[0, 1], [2]]}", "capacity.2 is not a point.")]
    [InlineData("destruction: {capacity: []}", "is not a list of 1 to")]
    [InlineData("destruction: {reason-order: [ring, ring]}", "lists 'ring' twice.")]
    [InlineData("vaccination: {rings: [{radius: 1, inner-radius: 2}]}", "greater than the ring's radius")]
    [InlineData("vaccination: {start-when: [{rule: detection, units: 2}]}", "Did you mean 'detections'?")]
    public void A_mistake_gets_one_message_with_its_line(string line, string expected)
    {
        Assert.Null(ReadNative(TwoTypes + line));
        AssertOnlyError(expected);
        AssertOnlyError("scenario.yaml, line 3: ");
    }

    [Theory]
    [InlineData("{triangle: {min: 1}}", "Did you mean 'triangular'?")]
    [InlineData("{uniform: {min: 5}}", "uniform.max is missing.")]
    [InlineData("{uniform: {min: 5, max: many}}", "uniform.max cannot be 'many'.")]
    [InlineData("{gamma: {shape: 0, scale: 1}}", "The shape must be above 0")]
    [InlineData("{binomial: {trials: 2.5, p: 0.5}}", "'trials' must be a whole number")]
    [InlineData("{histogram: {edges: [0, 1], weights: [1, 1]}}", "one more edge")]
    [InlineData("[1, 2]", "is not a distribution.")]
    public void An_impossible_distribution_gets_one_message(string distance, string expected)
    {
        var contact = $"direct-contact: [{{rate: 1, infection-probability: 1, distance: {distance}}}]";

        Assert.Null(ReadNative(TwoTypes + contact));
        AssertOnlyError(expected);
    }

    [Fact]
    public void Problems_in_the_scenario_and_the_population_are_reported_together()
    {
        ReadNative(TwoTypes + "stop: never", Write("p.csv", Header + "a,Goats,1,99,0,L"));

        Assert.Equal(3, Errors.Count());
    }

    [Fact]
    public void There_is_a_limit_on_zones()
    {
        var zones = Enumerable.Range(1, 33).Select(number => $"Z{number}: {{radius: {number}}}");

        ReadNative($"{TwoTypes}zones: {{{string.Join(", ", zones)}}}");

        AssertOnlyError("Use at most 32.");
    }

    private static FixedValue Fixed(double value) => new(value);
}
