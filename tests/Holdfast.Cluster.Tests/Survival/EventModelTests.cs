namespace Holdfast.Cluster.Tests.Survival;

public sealed class EventModelTests(RunningCluster cluster) : ClusterRunTest(cluster)
{
    // Each takes 800 steps through the broker, so most of the run lies after the kill.
    private const string Phold = "model: phold\nuntil: 80\nparameters: {entities: 256}";
    private const string P2P = "model: p2p\nuntil: 800\noutputs: {overlay: true}\nparameters: {peers: 500}";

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
        const string Checkpoints = "--set checkpoints.policy=fixed --set checkpoints.every=50";
        var submitted = Parse(await Remote($"run {Scenario} --set sync.mode={mode} {Checkpoints} --detach --json"));
        var run = await Cluster.Until(submitted.Run, summary => summary.Counts.Checkpoints > 0);

        await RunningCluster.Signal("KILL", Cluster.IdOf(run.Workers[1]));

        var summary = await AssertSameAnswer(run.Run, embedded: "--set sync.mode=conservative");
        Assert.True(summary.Counts.Recoveries > 0 && summary.ResumedFrom >= 50);
    }
}
