using System.Diagnostics;
using Holdfast.Benchmarks.Clusters;
using Holdfast.Hosting;
using Holdfast.Rig;

namespace Holdfast.Benchmarks.Jobs;

/// <summary>How well runs fill worker processes. The work is sleep, so two cores can hold many.</summary>
internal static class SharingCases
{
    private const int Workers = 24;
    private const int Iterations = 960;
    private const double JobSeconds = 0.75;

    public static async IAsyncEnumerable<Finding> SpeedUp(Bench bench, Servers servers)
    {
        await using var cluster = new ClusterBench(bench, servers) { Workers = Workers, Options = "--standbys 0" };
        await cluster.Up();
        var scenario = Sleep(Iterations, steps: 15);
        var expected = (string?)bench.Run(scenario.Replace("work-ms: 50", "work-ms: 0"), workers: 1)["digest"];
        foreach (var kills in (bool[])[false, true])
        {
            var run = await cluster.Submit(scenario);
            if (kills)
            {
                await Task.Delay(TimeSpan.FromSeconds(5));
                cluster.ProcessOf("worker-7").Send(Signal.Kill);
            }

            var summary = await cluster.Finish(run);
            var efficiency = Iterations * JobSeconds / Workers / summary.TotalSeconds;
            yield return new(
                $"Efficiency of {Workers} processes{(kills ? ", one killed after 5 s" : "")}",
                summary.Digest == expected
                    ? $"{efficiency:0.0%}: {summary.TotalSeconds:0.0} s, {summary.Counts.Speculations} backups"
                    : throw new InvalidOperationException("The digest is not that of one worker."));
        }
    }

    public static async IAsyncEnumerable<Finding> Behind(Bench bench, Servers servers)
    {
        await using var cluster = new ClusterBench(bench, servers) { Workers = 2, Options = "--standbys 0" };
        await cluster.Up();
        (string Name, string Scenario)[] hours =
            [("short jobs", Sleep(9600, steps: 15)), ("two jobs of an hour", Sleep(2, steps: 72_000))];
        (string Name, string Scenario)[] seconds =
            [("8 jobs", Sleep(8, steps: 5)), ("one iteration", Sleep(1, steps: 40))];
        foreach (var hour in hours)
        {
            var longRun = await cluster.Submit(hour.Scenario);
            await cluster.Until(longRun, summary => summary.Steps > 100);
            foreach (var second in seconds)
            {
                await File.WriteAllTextAsync(Path.Combine(cluster.Folder, "second.yaml"), second.Scenario);
                var watch = Stopwatch.StartNew();
                await cluster.Holdfast($"run second.yaml --cluster {cluster.Url} --out second --force");
                yield return new($"1 s as {second.Name}, behind {hour.Name}", $"{watch.Elapsed.TotalSeconds:0.0} s");
            }

            await cluster.Holdfast($"cancel {longRun} --cluster {cluster.Url}");
        }
    }

    private static string Sleep(int iterations, int steps) =>
        $"model: hotspot\niterations: {iterations}\n"
        + $"parameters: {{steps: {steps}, work-ms: 50, state-kb: 16, cost: sleep}}";
}
