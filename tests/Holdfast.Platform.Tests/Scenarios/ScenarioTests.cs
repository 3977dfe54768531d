using Holdfast.Platform.Tests.Runs;
using Holdfast.Scenarios;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Platform.Tests.Scenarios;

public sealed class ScenarioTests : FolderTest
{
    private readonly Problems problems = new();

    [Theory]
    [InlineData("model: gossip\niteratons: 3", "line 2", "Did you mean 'iterations'?")]
    [InlineData("model: gosip", "line 1", "Did you mean 'gossip'?")]
    [InlineData("seed: 3", "line 1", "model is missing")]
    [InlineData("model: gossip\niterations: 0", "line 2", "from 1 to 100000000")]
    [InlineData("model: gossip\nseed: 1e-40", "line 2", "whole number")]
    [InlineData("model: gossip\noutputs: {extras: true}", "line 2", "Did you mean 'extra'?")]
    [InlineData("model: gossip\nparameters:\n  peple: 3", "line 3", "Did you mean 'people'?")]
    [InlineData("model: gossip\npartition: {strategy: spiral}", "line 2", "spatial")]
    [InlineData("model: gossip\nsync: {mode: optimistic}", "line 2", "is for entity models")]
    [InlineData("model: gossip\nfaults: [{kind: kill, worker: 1}]", "line 2", "faults.1.step is missing")]
    [InlineData("model: gossip\ncheckpoints: {policy: fixed}", "line 2", "checkpoints.every is missing")]
    [InlineData("model: gossip\ncheckpoints: {max-lost: soon}", "line 2", "such as 30s")]
    [InlineData("model: gossip\nseed: 1\nseed: 2", "line 3", "seed")]
    [InlineData("model: [gossip", "line 1", "YAML")]
    [InlineData("just words", "scenario.yaml", "holds no scenario")]
    [InlineData("", "scenario.yaml", "holds no scenario")]
    public void A_bad_scenario_is_refused_with_the_place_and_the_cure(string yaml, string place, string words)
    {
        Assert.Null(Load(yaml));

        var problem = Assert.Single(problems.Listed);
        Assert.EndsWith(place, problem.Place.ToString());
        Assert.Contains(words, problem.ToString());
    }

    [Fact]
    public void All_problems_are_listed_at_once()
    {
        Load("model: gossip\nseed: x\ncolour: red\nparameters: {people: 0}");

        Assert.Equal(3, problems.ErrorCount);
    }

    [Fact]
    public void Shares_among_replicas_are_named_and_the_run_goes_on_without()
    {
        var loaded = Load("model: gossip\ncpu: {policy: arma}\nreplication: {mode: crash}");

        Assert.Equal(CpuPolicy.None, loaded?.Plan.Cpu.Policy);
        Assert.Contains("no CPU shares", Assert.Single(problems.Listed).Cause);
    }

    [Theory]
    [InlineData("500ms", 0.5)]
    [InlineData("10s", 10)]
    [InlineData("2m", 120)]
    [InlineData("1.5h", 5400)]
    [InlineData("45", 45)]
    public void A_time_may_have_a_unit(string time, double seconds)
    {
        Assert.Equal(
            seconds,
            Load($"model: gossip\ncheckpoints: {{max-lost: {time}}}")!.Plan.Checkpoints.MaxLostSeconds);
    }

    [Fact]
    public void Changes_replace_keys_add_them_and_remove_them()
    {
        var plan = Load(
            "model: gossip\nseed: 5\niterations: 9",
            new("seed", "-6"),
            new("parameters.people", "3"),
            new("iterations", ""))!.Plan;

        Assert.Equal((-6, 3, 1), (plan.Seed, plan.Entities, plan.Iterations));
    }

    [Theory]
    [InlineData("seed.part", "single value")]
    [InlineData("faults.1.kind", "no item '1'")]
    [InlineData("a..b", "not a key")]
    [InlineData("sede", "Did you mean 'seed'?")]
    public void A_bad_change_is_blamed_on_the_option(string key, string words)
    {
        Assert.Null(Load("model: gossip\nseed: 5\nfaults: []", new ScenarioChange(key, "1")));

        Assert.StartsWith($"--set, {key}: ", Assert.Single(problems.Listed).ToString());
        Assert.Contains(words, problems.Listed[0].ToString());
    }

    [Fact]
    public void Changing_one_use_of_an_alias_leaves_the_others_alone()
    {
        var source = new ScenarioSource(Repository.Example)
        {
            Changes = [new("parameters.production-types.Sheep.test.delay", "77")],
        };
        using var resolved = new MemoryStream();

        ScenarioLoader.Load(source, problems)!.Files.Resolved[^1].Write(resolved);

        Assert.Equal(1, resolved.ToArray().AsSpan().Count("delay: 77"u8));
    }

    [Fact]
    public void Aliases_of_aliases_cannot_fill_the_memory()
    {
        var levels = Enumerable.Range(1, 25)
            .Select(level => $"k{level}: &a{level} [*a{level - 1}, *a{level - 1}, *a{level - 1}]");

        Assert.Null(Load($"model: gossip\nk0: &a0 [x]\n{string.Join('\n', levels)}"));
        Assert.Single(problems.Listed);
    }

    private LoadedScenario? Load(string yaml, params ScenarioChange[] changes) => ScenarioLoader.Load(
        new ScenarioSource(Write("scenario.yaml", yaml)) { ExtraModels = [new Gossip()], Changes = changes },
        problems);
}
