using Holdfast.Platform.Tests.Runs;

namespace Holdfast.Platform.Tests.Replicas;

public sealed class ReplicaFailureTests : GossipTest
{
    private const string Byzantine = "replication.mode=byzantine";

    [Theory]
    [InlineData(7)]
    [InlineData(-1)]
    public async Task An_exception_that_every_copy_meets_is_the_models_and_blames_no_worker(int who)
    {
        Act = (_, step, person) => _ = step == 12 && person == who ? throw new InvalidOperationException("Oops.") : 0;

        var summary = (await Run(4, Byzantine)).Summary;

        Assert.Equal((RunStatus.Failed, 0, 0), (summary.Status, summary.Counts.Outvoted, summary.Counts.Recoveries));
        Assert.Equal((await Run(1)).Summary.Error, summary.Error);
    }

    [Fact]
    public async Task An_exception_on_one_worker_alone_is_outvoted()
    {
        var right = await Run(1, "outputs.extra=true");
        Act = (_, step, _) =>
            _ = step == 12 && Thread.CurrentThread.Name == "worker-3" ? throw new ArithmeticException() : 0;

        var guarded = await Run(4, Byzantine, "outputs.extra=true");

        AssertSame(right, guarded);
        Assert.Equal(["worker-3"], guarded.Summary.Counts.Quarantined);
    }

    [Theory]
    [InlineData("crash")]
    [InlineData("byzantine")]
    public async Task Copies_that_keep_disagreeing_stop_the_run_and_point_to_the_check(string mode)
    {
        Act = (_, step, person) =>
            _ = step >= 12 && $"worker-{person + 1}" == Thread.CurrentThread.Name ? throw new ArithmeticException() : 0;

        var summary = (await Run(3, $"replication.mode={mode}")).Summary;

        Assert.Equal(RunStatus.Failed, summary.Status);
        Assert.Matches("not deterministic.*holdfast check", summary.Error);
    }

    [Theory]
    [InlineData("needs 5 workers", Byzantine, "replication.faults=2")]
    [InlineData("needs 5 workers", Byzantine, "speculation.spares=2")]
    [InlineData("replication.faults", "replication.mode=crash", "replication.faults=-1")]
    [InlineData("cannot be replicated", Byzantine, "sync.mode=optimistic")]
    public async Task What_cannot_be_replicated_is_refused_with_the_reason(string reason, params string[] changes)
    {
        var refusal = await Assert.ThrowsAsync<Embedded.BadInputException>(() => Run(4, changes));

        Assert.Contains(refusal.Problems.Listed, problem => $"{problem}".Contains(reason));
    }
}
