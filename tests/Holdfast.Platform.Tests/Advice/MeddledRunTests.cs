using System.Text.Json.Nodes;
using Holdfast.Embedded;
using Holdfast.Platform.Tests.EventModels;

namespace Holdfast.Platform.Tests.Advice;

/// <summary>Fixed checkpoints make the rounds short, so that there are many in which to meddle.</summary>
[Trait("Speed", "Slow")]
public sealed class MeddledRunTests : EventModelTest
{
    private const string Hotspot = "model: hotspot\nparameters: {cells: 90, steps: 120, work-ms: 9, cost: sleep}";
    private const string Phold = "model: phold\nuntil: 30\nparameters: {entities: 300}";
    private const string P2P = "model: p2p\nuntil: 300\noutputs: {overlay: true}\nparameters: {peers: 200}";
    private const string Optimistic = "\nsync: {mode: optimistic}";

    private static readonly string[] ShortRounds = ["checkpoints.policy=fixed", "checkpoints.every=4"];

    [Theory]
    [InlineData(1, Hotspot)]
    [InlineData(2, Phold)]
    [InlineData(3, Phold + Optimistic)]
    [InlineData(4, P2P + Optimistic)]
    public async Task Any_moves_and_backups_leave_the_answer_as_it_was(int seed, string yaml)
    {
        var scenario = Scenario(yaml);

        var meddled = await Meddle(scenario, new Meddler(seed, 0.3), "speculation.spares=2");

        AssertSame(await Run(scenario), meddled);
        var (decisions, counts) = (DecisionsOf(meddled), meddled.Summary.Counts);
        Assert.True(counts is { Migrations: > 0, Speculations: > 0, Recoveries: 0 }, $"{counts}");
        Assert.Equal(counts.Migrations, decisions.Sum(decision => (long?)decision["tiles"]));
        Assert.Equal(counts.Speculations, decisions.Count(decision => decision["winner"] is not null));
        Assert.All(decisions, decision => Assert.NotNull(decision["outcome"]!["step"]));
    }

    [Fact]
    public async Task An_outbreak_may_be_moved_with_its_world()
    {
        var scenario = Example("outbreak", "scenario.yaml");
        string[] changes = ["iterations=1", "outputs.states=true"];

        var meddled = await Meddle(scenario, new Meddler(5, 0.5), [.. changes, "speculation.spares=1"]);

        AssertSame(await Run(scenario, 1, changes), meddled);
        Assert.True(meddled.Summary.Counts.Migrations > 0);
    }

    [Fact]
    public async Task A_death_among_moves_loses_no_tile_and_doubles_none()
    {
        const string Deaths = "faults=[{kind: kill, worker: 1, step: 41}, {kind: kill, worker: 3, step: 81}]";
        var scenario = Scenario(Hotspot);

        var meddled = await Meddle(scenario, new Meddler(6, moveChance: 1), Deaths);

        AssertSame(await Run(scenario), meddled);
        Assert.True(meddled.Summary.Counts is { Migrations: > 0, Recoveries: >= 2 });
    }

    [Fact]
    public async Task The_last_iteration_of_an_ensemble_gets_a_backup_from_the_built_in_advisors()
    {
        var scenario = Scenario("model: hotspot\niterations: 3\nparameters: {steps: 150, work-ms: 4, cost: sleep}");

        var helped = await Run(scenario, 3, "faults=[{kind: slow, worker: 2, step: 0, factor: 50}]");

        AssertSame(await Run(scenario, 1, "parameters.work-ms=0"), helped);
        Assert.Contains(DecisionsOf(helped), each => (string?)each["from"] == "worker-2" && Beat(each));
    }

    [Theory]
    [InlineData("balancing.policy=proactive", "speculation.spares=0", "move")]
    [InlineData("balancing.policy=split-merge", "speculation.spares=0", "move")]
    [InlineData("balancing.policy=none", "speculation.spares=1", "backup")]
    public async Task The_built_in_advisors_route_around_a_slow_worker(string policy, string spares, string kind)
    {
        var scenario = Scenario("model: hotspot\nparameters: {cells: 200, steps: 60, work-ms: 80, cost: sleep}");

        var helped = await Run(scenario, 4, policy, spares, "faults=[{kind: slow, worker: 1, step: 20, factor: 10}]");

        AssertSame(await Run(scenario, 1, "parameters.work-ms=0"), helped);
        Assert.Single(helped.Summary.Counts.FiredFaults);
        Assert.Equal([kind], DecisionsOf(helped).Select(decision => (string?)decision["kind"]).Distinct());
    }

    private static bool Beat(JsonNode backup) => (string?)backup["winner"] == (string?)backup["to"];

    private static List<JsonNode> DecisionsOf(Outcome outcome) =>
        [.. File.ReadLines(Path.Combine(outcome.Folder, ResultNames.Decisions)).Select(line => JsonNode.Parse(line)!)];

    private async Task<Outcome> Meddle(string scenario, Meddler meddler, params string[] changes)
    {
        var request = Request(scenario, workers: 5, [.. ShortRounds, .. changes]) with { Advisor = meddler };
        var summary = await EmbeddedRun.Run(request, Stop);
        Assert.True(summary.Status == RunStatus.Completed, $"{summary.Status}: {summary.Error}");
        return new Outcome(summary, request.Folder);
    }
}
