using Holdfast.Rig;

namespace Holdfast.Benchmarks.Clusters;

/// <summary>What the barriers of one tiled run cost. Its work is sleep, so two cores can hold many workers.</summary>
internal static class BarrierCases
{
    private const int Steps = 150;
    private const double StepSeconds = 0.1;

    public static async IAsyncEnumerable<Finding> Measure(Bench bench, Servers servers)
    {
        var local = (double)bench.Run(ScenarioFor(16), workers: 16)["seconds"]!["simulate"]!;
        yield return new("Time over work, on 16 threads", $"{local / (Steps * StepSeconds):0.00}");

        await using var cluster = new ClusterBench(bench, servers) { Workers = 32, Options = "--standbys 0" };
        await cluster.Up();
        foreach (var which in (string[])["first", "second"])
        {
            var seconds = (await cluster.Run(ScenarioFor(32))).SimulateSeconds;
            yield return new($"On 32 processes, in their {which} run", $"{seconds / (Steps * StepSeconds):0.00}");
        }
    }

    private static string ScenarioFor(int workers) => $$"""
        model: hotspot
        partition: {strategy: block}
        parameters:
          cells: {{32 * workers}}
          steps: {{Steps}}
          work-ms: {{1000 * StepSeconds * workers}}
          state-kb: {{16 * workers}}
          cost: sleep
        """;
}
