using Holdfast.Cluster.Tests.Survival;
using Holdfast.Soak;

namespace Holdfast.Cluster.Tests.Proof;

public sealed class SoakTests(TestCluster cluster, TestServers servers) : ClusterRunTest(cluster)
{
    [Fact]
    public async Task A_short_soak_ends_with_every_digest_right_and_nothing_left_behind()
    {
        var soak = new SoakTrial(Cluster, servers, seed: 1, TextWriter.Null);

        var report = await soak.Run(TimeSpan.FromSeconds(20), TestContext.Current.CancellationToken);

        Assert.Empty(report.Problems);
        Assert.True(report is { Runs: > 0, LiarsOutvoted: > 0 });
        Assert.Contains(Saboteur.LeaderKill, report.Faults);
    }

    [Theory]
    [InlineData(30, 0, null)]
    [InlineData(30, 20, "Memory has grown from 1300 to 1500 MB.")]
    [InlineData(2, 0, "Memory was measured only 2 times, which is too few to judge it.")]
    public void Its_check_of_memory_fails_on_a_leak_or_on_too_few_samples(int samples, int leak, string? problem)
    {
        var megabytes = Enumerable.Range(0, samples).Select(sample => 1000.0 + (leak * sample));

        Assert.Equal(problem, MemoryTrend.FindProblem([.. megabytes]));
    }
}
