using Holdfast.Cluster.Tests.Survival;
using Holdfast.Soak;

namespace Holdfast.Cluster.Tests.Proof;

public sealed class SoakTests(TestCluster cluster, TestServers servers) : ClusterRunTest(cluster)
{
    [Fact]
    public async Task A_short_soak_ends_with_every_digest_right_and_nothing_left_behind()
    {
        var report = await new SoakTrial(Cluster, servers, seed: 1, TextWriter.Null).Run(TimeSpan.FromSeconds(20));

        Assert.Empty(report.Problems);
        Assert.True(report is { Runs: > 0, Faults.Count: > 0 });
    }
}
