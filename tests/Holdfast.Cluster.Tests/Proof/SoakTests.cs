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
        Assert.True(report is { Runs: > 0, Faults.Count: > 0 });
    }
}
