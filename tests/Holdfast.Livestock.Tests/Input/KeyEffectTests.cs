using Holdfast.Scenarios;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Livestock.Tests.Input;

/// <summary>Changes each key in turn, and holds the warnings to what the model then does.</summary>
[Trait("Speed", "Slow")]
public sealed class KeyEffectTests : InputTest
{
    private const int Iterations = 3;

    private static readonly Dictionary<string, string> OtherWords = new()
    {
        ["true"] = "false",
        ["false"] = "true",
        ["Cattle"] = "Swine",
        ["Swine"] = "Cattle",
        ["outbreak-end"] = "first-detection",
        ["linear"] = "exponential",
        ["production-type"] = "",
        ["ring"] = "detection",
        ["oldest"] = "newest",
        ["farms.csv"] = "others.csv",
    };

    private readonly string path;

    public KeyEffectTests()
    {
        path = Write("scenario.yaml", BusyScenario.Yaml);
        Write("farms.csv", BusyScenario.Farms);
        Write("others.csv", BusyScenario.Farms.Replace("Swine,1", "Swine,2"));
    }

    [Fact]
    public void The_busy_scenario_has_every_key_that_ADSM_has()
    {
        HashSet<string> asked = [];
        var problems = new Problems { OnAsked = (key, _, _) => asked.Add(key) };
        ScenarioLoader.Load(new ScenarioSource(path), problems);

        // A resolved scenario has no population-columns, so the tests of the readers change those.
        asked.RemoveWhere(key => key.StartsWith("parameters.population-columns", StringComparison.Ordinal));
        var written = ValuesOf(Load()).SelectMany(each => each.Key.Split('.')).ToHashSet();
        var missing = asked.Where(key => key.StartsWith("parameters.", StringComparison.Ordinal))
            .Select(key => key.Split('.')[^1])
            .Except(written)
            .Except(["direct-forward", "indirect-forward", "direct-back", "indirect-back"]);
        string[] beyondAdsm =
        [
            "start-date", "date-order", "cost-per-day", "local-spread", "movements", "initial-infections", "history",
            "changes", "shared-past", "efficacy", "doses", "destroy-after",
        ];
        Assert.Equal(["description", "fixed-random"], missing.Except(beyondAdsm).Order());
    }

    [Fact]
    public void Each_key_changes_the_results_or_is_named_in_a_warning()
    {
        var usual = Run(Load(), Everything);
        List<string> silent = [];
        foreach (var change in Changes(Load()).Append(new("parameters.fixed-random", "0.5")))
        {
            var problems = new Problems();
            var changed = Load(problems, change);
            var isNamed = problems.Listed.Any(problem => problem.Cause.Contains(change.Key, StringComparison.Ordinal));
            if (!isNamed && Run(changed, Everything).SequenceEqual(usual))
            {
                silent.Add(change.Key);
            }
        }

        Assert.Empty(silent);
    }

    [Theory]
    [InlineData("production-types.*.detection=", "destruction.capacity")]
    [InlineData("production-types.Cattle.detection=", "production-types.Cattle.test.delay")]
    [InlineData("production-types.Swine.disease=", "direct-contact.2.rate")]
    [InlineData("production-types.Cattle.tracing.starts=", "trace-period")]
    [InlineData("production-types.Cattle.tracing.direct-success=0", "production-types.Cattle.test.sensitivity")]
    [InlineData("production-types.Cattle.destroy-in-rings=no", "production-types.Cattle.destruction-ring-radius")]
    [InlineData("production-types.Cattle.destruction-ring-radius=", "production-types.Cattle.destroy-in-rings")]
    [InlineData("production-types.Cattle.disease.prevalence=1", "direct-contact.1.infection-probability")]
    [InlineData("direct-contact.1.rate=0", "zones.Near.effects.Cattle.direct-movement")]
    [InlineData("indirect-contact=", "production-types.Cattle.tracing.indirect-success")]
    [InlineData("airborne=", "airborne-decay")]
    [InlineData("airborne.1.max-distance=1", "airborne.1.probability-at-1km")]
    [InlineData("airborne-decay=exponential", "airborne.1.max-distance")]
    [InlineData("zones=", "production-types.Cattle.zone-focus-on-detection")]
    [InlineData("destruction.capacity=0", "production-types.Cattle.costs.cleaning-per-unit")]
    [InlineData("stop=first-detection", "vaccination.rings.1.radius")]
    [InlineData("vaccination=", "production-types.Cattle.vaccine.immune")]
    [InlineData("vaccination.start-when.1=", "vaccination.capacity")]
    [InlineData("vaccination.stop-when=", "vaccination.restart-capacity")]
    [InlineData("vaccination.rings.1.vaccinate=Swine", "production-types.Cattle.costs.vaccination-per-unit")]
    [InlineData("vaccination.priority=[largest]", "vaccination.type-order.1")]
    public void A_key_that_is_said_to_have_no_effect_has_none(string edit, string expected)
    {
        var first = new ScenarioChange($"parameters.{edit.Split('=')[0]}", edit.Split('=')[1]);
        var scenario = Load(Problems, first);
        var usual = Run(scenario, FarmsAndCosts).ToList();

        var changes = Changes(scenario).Where(change => Problems.FindWhyNoEffect(change.Key) is not null).ToList();

        Assert.Contains($"parameters.{expected}", changes.Select(change => change.Key));
        AssertWarning("no effect");
        Assert.All(changes, change => Assert.Equal(usual, Run(Load(null, first, change), FarmsAndCosts)));
    }

    private static IEnumerable<string> Everything(Outcome outcome) => outcome.AllRows;

    private static IEnumerable<string> FarmsAndCosts(Outcome outcome) =>
        outcome.FarmRows["histories"].Select(row => row.ToString()).Append($"{outcome.Last("costsTotal")}");

    private static IEnumerable<string> Run(LoadedScenario scenario, Func<Outcome, IEnumerable<string>> read) =>
        Enumerable.Range(1, Iterations)
            .Select(iteration => string.Join('\n', read(Shards.Run((LivestockModel)scenario.Model, iteration))));

    private static IEnumerable<(string Key, ValueSetting Value)> ValuesOf(LoadedScenario scenario) =>
        scenario.Files.Keys!["parameters"]!.ListValues("parameters");

    private IEnumerable<ScenarioChange> Changes(LoadedScenario scenario) =>
        ValuesOf(scenario).Select(each => Another(each.Key, each.Value.Text));

    private ScenarioChange Another(string key, string text) => key.Split('.') switch
    {
        [.., "population"] => new(key, Path.Combine(Folder, "others.csv")),
        [.., "from"] => new(key[..key.LastIndexOf('.')], ""),
        [.., "starts" or "to" or "vaccinate", _] => new(key, ""),
        [.., "rule"] => new(key[..key.LastIndexOf('.')], "{rule: destruction-wait, days: 9}"),
        _ when !double.TryParse(text, out _) => new(key, OtherWords.GetValueOrDefault(text, "")),
        _ when int.TryParse(text, out var whole) => new(key, $"{(whole == 0 ? 1 : whole / 2)}"),
        _ => new(key, $"{double.Parse(text) / 4}"),
    };

    private LoadedScenario Load(Problems? problems = null, params ScenarioChange[] changes)
    {
        problems ??= new Problems();
        var scenario = ScenarioLoader.Load(new ScenarioSource(path) { Changes = changes }, problems);
        Assert.True(scenario is not null, string.Join('\n', problems.Listed));
        return scenario;
    }
}
