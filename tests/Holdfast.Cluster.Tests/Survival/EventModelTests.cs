namespace Holdfast.Cluster.Tests.Survival;

public sealed class EventModelTests(RunningCluster cluster) : ClusterRunTest(cluster)
{
    private const string Phold = "model: phold\nuntil: 60\nparameters: {entities: 256}";
    private const string P2P = "model: p2p\nuntil: 600\noutputs: {overlay: true}\nparameters: {peers: 500}";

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

        // A rehearsed kill ends the real process, and unlike a signal from here it cannot come after the run's end.
        const string Kill = "--set faults=[{\"kind\":\"kill\",\"worker\":2,\"step\":130}]";
        const string Checkpoints = "--set checkpoints.policy=fixed --set checkpoints.every=50";
        var before = WorkerProcesses();
        var run = Parse(await Remote($"run {Scenario} --set sync.mode={mode} {Checkpoints} {Kill} --detach --json"));

        var summary = await AssertSameAnswer(run.Run, embedded: "--set sync.mode=conservative");
        await Cluster.UntilWhole();

        Assert.True(summary.Counts.Recoveries > 0 && summary.ResumedFrom >= 50);
        Assert.Single(before.Except(WorkerProcesses()));
    }
}
