using Holdfast.Embedded;
using Holdfast.Platform.Tests.Advice;
using Holdfast.Platform.Tests.EventModels;

namespace Holdfast.Platform.Tests.Replicas;

[Trait("Speed", "Slow")]
public sealed class ReplicatedRunTests : EventModelTest
{
    private const string Hotspot = "model: hotspot\nparameters: {cells: 60, steps: 60, work-ms: 0}";
    private const string Phold = "model: phold\nuntil: 8\nparameters: {entities: 200}";
    private const string P2P = "model: p2p\nuntil: 100\noutputs: {overlay: true}\nparameters: {peers: 200}";
    private const string Ensemble = "\niterations: 7";
    private const string Byzantine = "replication.mode=byzantine";
    private const string Crash = "replication.mode=crash";

    private static readonly string[] ShortRounds = ["checkpoints.policy=fixed", "checkpoints.every=10"];

    [Theory]
    [InlineData(Hotspot, 3, 1, "state")]
    [InlineData(Hotspot, 4, 1, "batch")]
    [InlineData(Hotspot, 3, 1, "output")]
    [InlineData(Hotspot, 5, 2, "receivers")]
    [InlineData(Phold, 6, 2, "state")]
    [InlineData(Phold, 5, 2, "batch")]
    [InlineData(Phold, 4, 1, "receivers")]
    [InlineData(P2P, 4, 1, "output")]
    [InlineData(Phold + Ensemble, 4, 1, "state")]
    [InlineData(Hotspot + Ensemble, 3, 1, "output")]
    public async Task A_corruption_that_would_change_the_answer_is_outvoted_and_its_worker_named(
        string yaml,
        int workers,
        int faults,
        string target)
    {
        var (scenario, corruption) = (Scenario(yaml), Corrupt(target, [2, .. faults == 2 ? (int[])[3] : []]));
        var right = await Run(scenario);

        var unguarded = await Run(scenario, workers, corruption);
        var guarded =
            await Run(scenario, workers, [.. ShortRounds, Byzantine, $"replication.faults={faults}", corruption]);

        Assert.NotEqual(right.Summary.Digest, unguarded.Summary.Digest);
        AssertSame(right, guarded);
        var counts = guarded.Summary.Counts;
        Assert.Equal(faults == 2 ? ["worker-2", "worker-3"] : ["worker-2"], counts.Quarantined.Order());
        Assert.Equal((0, faults), (counts.Recoveries, counts.FiredFaults.Count));
        Assert.InRange(counts.Outvoted, faults, int.MaxValue);
    }

    [Fact]
    public async Task A_worker_that_falls_silent_is_named_and_its_copies_are_rebuilt()
    {
        var scenario = Scenario(Phold);

        var guarded = await Run(scenario, 4, [.. ShortRounds, Byzantine, Corrupt("silence", 1)]);

        AssertSame(await Run(scenario), guarded);
        Assert.Equal(["worker-1"], guarded.Summary.Counts.Quarantined);
        Assert.Equal((3, 0), (guarded.Summary.Counts.Repairs, guarded.Summary.Counts.Recoveries));
    }

    [Fact]
    public async Task An_outbreak_is_voted_on_with_its_world_and_rebuilt_with_it()
    {
        var (scenario, one) = (Example("outbreak", "scenario.yaml"), "iterations=1");

        var guarded = await Run(scenario, 4, [.. ShortRounds, one, Byzantine, Corrupt("output", 1)]);

        AssertSame(await Run(scenario, 1, one), guarded);
        Assert.Equal(["worker-1"], guarded.Summary.Counts.Quarantined);
        Assert.Equal((3, 0), (guarded.Summary.Counts.Repairs, guarded.Summary.Counts.Recoveries));
    }

    [Theory]
    [InlineData(Hotspot)]
    [InlineData(Phold)]
    public async Task One_death_and_another_after_the_repair_cost_no_rollback(string yaml)
    {
        const string Deaths = "faults=[{kind: kill, worker: 1, step: 15}, {kind: kill, worker: 2, step: 45}]";
        var scenario = Scenario(yaml);

        var outlived = await Run(scenario, 4, [.. ShortRounds, Crash, Deaths]);

        AssertSame(await Run(scenario), outlived);
        Assert.True(outlived.Summary.Counts is { Recoveries: 0, Repairs: >= 2, FiredFaults.Count: 2, Outvoted: 0 });
    }

    [Fact]
    public async Task An_ensemble_outlives_a_death_with_no_rollback()
    {
        var scenario = Scenario(Phold + Ensemble);

        var outlived = await Run(scenario, 4, Crash, "faults=[{kind: kill, worker: 1, step: 15}]");

        AssertSame(await Run(scenario), outlived);
        Assert.True(outlived.Summary.Counts is { Recoveries: 0, Repairs: 1 });
    }

    [Theory]
    [InlineData(Crash, "[{kind: kill, worker: 1, step: 25}, {kind: kill, worker: 2, step: 25}]")]
    [InlineData(Crash, "[{kind: kill, worker: 1, step: 25}, {kind: kill, worker: 2, step: 31}]")]
    [InlineData(Crash, "[{kind: corrupt, worker: 1, step: 25}]")]
    [InlineData(Byzantine, "[{kind: corrupt, worker: 1, step: 25}, {kind: kill, worker: 2, step: 25}]")]
    public async Task Beyond_the_budget_the_run_rolls_back_to_a_voted_checkpoint(string mode, string faults)
    {
        var scenario = Scenario(Hotspot);

        var outlived = await Run(scenario, 3, [.. ShortRounds, mode, $"faults={faults}"]);

        AssertSame(await Run(scenario), outlived);
        Assert.True(outlived.Summary is { Counts.Recoveries: > 0, ResumedFrom: >= 10 });
    }

    [Fact]
    public async Task With_no_worker_left_to_rebuild_on_the_run_goes_on_and_warns()
    {
        var scenario = Scenario(Hotspot);

        var weakened = await Run(scenario, 3, [.. ShortRounds, Byzantine, Corrupt("state", 3)]);

        AssertSame(await Run(scenario), weakened);
        Assert.Contains(weakened.Summary.Warnings, warning => warning.Contains("went on with 2 of 3"));
    }

    [Theory]
    [InlineData(Crash)]
    [InlineData(Byzantine)]
    public async Task The_copies_of_a_tile_move_together(string mode)
    {
        var scenario = Scenario(P2P);
        var request = Request(scenario, 4, [.. ShortRounds, mode]) with { Advisor = new Meddler(1, moveChance: 1) };

        var moved = new Outcome(await EmbeddedRun.Run(request, Stop), request.Folder);

        AssertSame(await Run(scenario), moved);
        Assert.True(moved.Summary.Counts is { Migrations: > 0, Outvoted: 0, Recoveries: 0 });
    }

    [Fact]
    public async Task Payload_bytes_grow_with_the_copies_and_not_with_their_square()
    {
        var scenario = Scenario("model: p2p\nuntil: 30\nbalancing: {policy: none}\nparameters: {peers: 4000}");

        var (one, three) = (await Run(scenario, 4), await Run(scenario, 4, Byzantine));

        // A payload that is late is fetched again, so there may be a few more.
        Assert.InRange((double)three.Summary.Counts.Traffic / one.Summary.Counts.Traffic, 2.9, 6);
    }

    private static string Corrupt(string target, params int[] workers)
    {
        var faults = workers.Select(worker => $"{{kind: corrupt, worker: {worker}, step: 15, target: {target}}}");
        return $"faults=[{string.Join(", ", faults)}]";
    }
}
