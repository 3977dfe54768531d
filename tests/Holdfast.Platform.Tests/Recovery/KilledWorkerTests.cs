using Holdfast.Embedded;
using Holdfast.Platform.Tests.Runs;

namespace Holdfast.Platform.Tests.Recovery;

public sealed class KilledWorkerTests : GossipTest
{
    private static readonly string[] Scenario = ["parameters.steps=80", "outputs.extra=true"];

    [Theory]
    [InlineData("plain")]
    [InlineData("compressed")]
    [InlineData("delta")]
    public async Task The_survivors_go_on_from_a_checkpoint_to_the_same_answer(string encoding)
    {
        var outcome = await Run(
            3,
            [.. Scenario, $"checkpoints={{policy: fixed, every: 5, encoding: {encoding}}}", Kills((2, 28))]);

        AssertSame(await Run(1, Scenario), outcome);
        var (counts, resumedFrom) = (outcome.Summary.Counts, outcome.Summary.ResumedFrom);
        Assert.Equal((1, 1, 25), (counts.Recoveries, counts.FiredFaults.Count, resumedFrom));
        Assert.Equal(["worker-1", "worker-3"], outcome.Summary.Workers);
    }

    [Fact]
    public async Task With_no_checkpoint_the_run_starts_again_and_the_last_worker_is_replaced()
    {
        var outcome = await Run(2, [.. Scenario, "checkpoints.policy=none", Kills((1, 10), (2, 30))]);

        AssertSame(await Run(1, Scenario), outcome);
        Assert.Equal((2, 0), (outcome.Summary.Counts.Recoveries, outcome.Summary.Counts.Checkpoints));
    }

    [Fact]
    public async Task A_worker_that_dies_with_several_copies_is_replaced_once()
    {
        var outcome = await Run(3, [.. Scenario, "replication.mode=byzantine", Kills((2, 10))]);

        AssertSame(await Run(1, Scenario), outcome);
        Assert.Subset(
            new HashSet<string> { "worker-1", "worker-2", "worker-3", "worker-4" },
            outcome.Summary.Workers.ToHashSet());
    }

    [Fact]
    public async Task An_ensemble_has_each_iteration_once_after_a_death()
    {
        string[] ensemble = [.. Scenario, "iterations=60"];

        var outcome = await Run(3, [.. ensemble, "checkpoints={policy: fixed, every: 50}", Kills((1, 1000))]);

        AssertSame(await Run(1, ensemble), outcome);
        Assert.Equal(1, outcome.Summary.Counts.Recoveries);
    }

    [Fact]
    public async Task A_fault_on_a_worker_that_the_run_will_not_have_is_refused()
    {
        var refusal = await Assert.ThrowsAsync<BadInputException>(() => Run(2, Kills((3, 5))));

        Assert.Contains("from 1 to 2", refusal.Message);
    }

    private static string Kills(params (int Worker, int Step)[] kills)
    {
        var faults = kills.Select(kill => $"{{kind: kill, worker: {kill.Worker}, step: {kill.Step}}}");
        return $"faults=[{string.Join(',', faults)}]";
    }
}
