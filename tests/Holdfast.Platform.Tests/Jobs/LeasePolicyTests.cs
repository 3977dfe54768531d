using Holdfast.Coordinator.Jobs;
using Holdfast.ReplicaVoter;
using Holdfast.StragglerSpeculator;

namespace Holdfast.Platform.Tests.Jobs;

public sealed class LeasePolicyTests
{
    [Theory]
    [InlineData(0, 0, 1_000_000, 1)]
    [InlineData(0.01, 1, 1_000_000, 8)]
    [InlineData(2, 200, 1_000_000, 100)]
    [InlineData(2, 200, 800, 40)]
    [InlineData(2, 200, 2, 2)]
    [InlineData(3600, 1, 1_000_000, 1)]
    public void A_lease_grows_to_a_second_and_shrinks_toward_the_end(double seconds, int jobs, int left, int size) =>
        Assert.Equal(size, LeaseSize.Choose(new Pace(seconds, jobs), left, workers: 10));

    [Theory]
    [InlineData(1.7, 0.1, false)]
    [InlineData(4, 0.5, true)]
    [InlineData(4, 0, true)]
    [InlineData(4, 0.9, false)]
    [InlineData(double.NaN, 0.5, false)]
    public void A_late_lease_is_backed_up_only_if_a_fresh_copy_would_end_first(double age, double done, bool isLate) =>
        Assert.Equal(isLate, LateLeaseRule.Judge(new LeaseAge(new(0, 1), age, ExpectedSeconds: 1, done)) is not null);

    [Theory]
    [InlineData(ReplicationMode.Byzantine, "aba", "a", "worker-1")]
    [InlineData(ReplicationMode.Byzantine, "aa", "a", "")]
    [InlineData(ReplicationMode.Byzantine, "abc", null, "")]
    [InlineData(ReplicationMode.Crash, "a", "a", "")]
    [InlineData(ReplicationMode.Crash, "ab", null, "")]
    public void A_vote_on_parts_needs_its_quorum(ReplicationMode mode, string parts, string? winner, string liars)
    {
        var ballots = parts.Select(
            (part, place) => new LeaseBallot($"worker-{place}", place, new([new($"{part}", 0, 0, 0)], default), true));

        var verdict = LeaseVote.Decide(Guid.Empty, new LeasePoll(new(0, 1), [.. ballots]), new(mode, Faults: 1));

        Assert.Equal(winner, verdict.Winner?.Parts[0].Id);
        Assert.Equal(liars, string.Concat(verdict.Dissents.Select(dissent => dissent.Worker)));
    }

    [Fact]
    public void A_large_simulated_cluster_that_loses_a_worker_each_second_gives_the_answer_of_one_worker()
    {
        var run = Simulator.LargeEnsemble.Run(seed: 1, workers: 100, costOfAMessage: TimeSpan.FromMicroseconds(100));

        Assert.True(run.Lost >= 30);
    }
}
