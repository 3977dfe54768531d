using System.Text;
using Holdfast.Cluster.Tests.Pages;
using Holdfast.Results;

namespace Holdfast.Cluster.Tests.Survival;

[CollectionDefinition]
public sealed class OnOneCluster : ICollectionFixture<TestCluster>, ICollectionFixture<BrowserPrograms>;

/// <summary>A test that upsets a run on the cluster, and holds it to the answer of one embedded worker.</summary>
[Collection(typeof(OnOneCluster))]
public abstract class ClusterRunTest(TestCluster cluster) : IAsyncLifetime
{
    private const string Hotspot = "model: hotspot\nparameters: {cells: 60, steps: 200, state-kb: 600, cost: sleep}\n";

    private readonly string name = Guid.NewGuid().ToString("N");

    protected TestCluster Cluster => cluster;

    protected string Scenario => $"{name}.yaml";

    public async ValueTask InitializeAsync()
    {
        await File.WriteAllTextAsync(Path.Combine(cluster.Folder, Scenario), Hotspot);
        await cluster.UntilWhole();
    }

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return default;
    }

    protected static RunSummary Parse(string json) => SummaryJson.Read(Encoding.UTF8.GetBytes(json));

    /// <summary>
    /// Starts a run of some seconds, and returns once it has a checkpoint and most of its steps to go.
    /// </summary>
    protected async Task<RunSummary> StartRun(string options = "")
    {
        const string Usual = "--set parameters.work-ms=75 --set checkpoints.policy=fixed --set checkpoints.every=10";
        var run = Parse(await Remote($"run {Scenario} {Usual} --detach --json {options}".TrimEnd())).Run;
        return await cluster.Until(run, summary => summary.Counts.Checkpoints > 0);
    }

    protected Task<string> Remote(string command) => cluster.Holdfast($"{command} --cluster {cluster.Url}");

    /// <returns>The run's last summary.</returns>
    protected async Task<RunSummary> AssertSameAnswer(
        Guid run,
        string embedded = "--set parameters.work-ms=0",
        string? scenario = null)
    {
        var summary = await cluster.Until(run, summary => summary.Status == RunStatus.Suspended);
        Assert.True(summary.Status == RunStatus.Completed, $"{summary.Status}: {summary.Error}");
        await Remote($"fetch {run} --out {name}-cluster --force");
        var expected =
            Parse(await cluster.Holdfast($"run {scenario ?? Scenario} --workers 1 --out {name}-one --json {embedded}"));

        Assert.Equal(expected.Digest, summary.Digest);
        Assert.Equal(Tables($"{name}-one"), Tables($"{name}-cluster"));
        return summary;
    }

    private Dictionary<string, string> Tables(string folder) =>
        Directory.GetFiles(Path.Combine(cluster.Folder, folder), "*.csv")
            .ToDictionary(path => Path.GetFileName(path), File.ReadAllText);
}
