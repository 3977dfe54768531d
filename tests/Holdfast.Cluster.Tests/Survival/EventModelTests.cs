namespace Holdfast.Cluster.Tests.Survival;

public sealed class EventModelTests(TestCluster cluster) : ClusterRunTest(cluster)
{
    // Each takes about 200 steps through the broker. Time Warp takes fewer.
    private const string Phold = "model: phold\nuntil: 20\nparameters: {entities: 256}";
    private const string P2P = "model: p2p\nuntil: 200\noutputs: {overlay: true}\nparameters: {peers: 500}";

    [Theory]
    [InlineData(Phold, "conservative")]
    [InlineData(Phold, "optimistic")]
    [InlineData(P2P, "conservative")]
    [InlineData(P2P, "optimistic")]
    public async Task A_killed_worker_leaves_the_answer_of_one_embedded_worker(string yaml, string mode)
    {
        await File.WriteAllTextAsync(
            Path.Combine(Cluster.Folder, Scenario),
            yaml,
            TestContext.Current.CancellationToken);
        const string Checkpoints = "--set checkpoints.policy=fixed --set checkpoints.every=10";
        const string Kill = """--set faults=[{"kind":"kill","worker":2,"step":25}]""";
        var run = Parse(await Remote($"run {Scenario} --set sync.mode={mode} {Checkpoints} {Kill} --detach --json"));

        var summary = await AssertSameAnswer(run.Run, embedded: "--set sync.mode=conservative");

        Assert.True(summary.Counts.Recoveries > 0 && summary.ResumedFrom >= 10);
    }
}
