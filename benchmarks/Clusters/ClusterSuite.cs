using Holdfast.Rig;

namespace Holdfast.Benchmarks.Clusters;

internal sealed record Finding(string Measure, string Result, string Papers = "");

/// <summary>Real processes on private servers. Each case has a cluster of its own.</summary>
internal static class ClusterSuite
{
    private static readonly (string Name, Func<Bench, Servers, IAsyncEnumerable<Finding>> Measure)[] Cases =
    [
        ("cluster/overhead", FailureCases.Overhead),
        ("cluster/barriers", BarrierCases.Measure),
        ("cluster/recovery", FailureCases.Recovery),
        ("cluster/false-deaths", FailureCases.FalseDeaths),
        ("cluster/checkpoints", FailureCases.Checkpoints),
        ("cluster/replicas", FailureCases.Replicas),
        ("cluster/many-runs", LoadCases.ManyRuns),
        ("cluster/clustering", AdviceCases.Clustering),
        ("cluster/starved", AdviceCases.Starved),
        ("cluster/ranking", AdviceCases.Ranking),
        ("cluster/shares", AdviceCases.Shares),
    ];

    public static Suite Suite { get; } = Of(Cases);

    public static Suite Of((string Name, Func<Bench, Servers, IAsyncEnumerable<Finding>> Measure)[] cases) =>
        new([.. cases.Select(each => each.Name)], bench => Run(bench, cases).GetAwaiter().GetResult());

    private static async Task Run(
        Bench bench,
        (string Name, Func<Bench, Servers, IAsyncEnumerable<Finding>> Measure)[] cases)
    {
        await using var servers = new Servers();
        await servers.InitializeAsync();
        foreach (var (name, measure) in cases.Where(each => bench.Options.Includes(each.Name)))
        {
            Console.Error.WriteLine($"Measuring {name}.");
            var rows = await measure(bench, servers)
                .Select(each => new[] { each.Measure, each.Result, each.Papers })
                .ToListAsync();
            TextTable.Print([[name, "Result", "The paper's"], .. rows]);
        }
    }
}
