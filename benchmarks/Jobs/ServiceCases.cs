using System.Diagnostics;
using System.Globalization;
using Holdfast.Benchmarks.Clusters;
using Holdfast.Benchmarks.Livestock;
using Holdfast.Rig;
using StackExchange.Redis;

namespace Holdfast.Benchmarks.Jobs;

/// <summary>What a cluster spends beside its workers' time.</summary>
internal static class ServiceCases
{
    private const int Iterations = 5000;

    /// <summary>A new process goes on compiling its hot code for a while.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan Watch = TimeSpan.FromSeconds(20);

    public static async IAsyncEnumerable<Finding> Services(Bench bench, Servers servers)
    {
        await using var s3 = await PrivateS3.Start();
        (string Name, Dictionary<string, string?> Variables)[] stores =
        [
            ("Redis", []),
            ("a folder", new() { ["HOLDFAST_STORE"] = Directory.CreateDirectory(bench.PathOf("store")).FullName }),
            ("S3", s3.Variables),
        ];
        foreach (var (name, variables) in stores)
        {
            await using var cluster = new ClusterBench(bench, servers) { Workers = 2, Options = "--standbys 0" };
            variables.ToList().ForEach(each => cluster.Variables.Add(each.Key, each.Value));
            await cluster.Up();
            await Task.Delay(Settling);
            var idle = await MeasureIdle(cluster);
            for (var run = 1; run <= bench.Options.Repeats; run++)
            {
                yield return new($"Run {run} with results in {name}", await MeasureRun(bench, cluster, idle));
            }
        }
    }

    public static async IAsyncEnumerable<Finding> Idle(Bench bench, Servers servers)
    {
        await using var cluster = new ClusterBench(bench, servers) { Workers = 32, Options = "--standbys 0" };
        await cluster.Up();
        await Task.Delay(2 * Settling);
        var idle = await MeasureIdle(cluster);
        yield return new("Cores that 32 idle workers and the services use", $"{idle.Workers + idle.Others:0.00}");
        yield return new("Of those, the services'", $"{idle.Others:0.00}");
    }

    private static async Task<string> MeasureRun(Bench bench, ClusterBench cluster, Cpu idle)
    {
        var bytes = await MeasureRedis(cluster);
        var before = Cpu.Of(cluster);
        var watch = Stopwatch.StartNew();
        var json = await cluster.Holdfast(
            $"run {LivestockSuite.SampleOf(bench)} --iterations {Iterations} --seed 1 --cluster {cluster.Url} "
            + "--out results --force --json");
        var after = Cpu.Of(cluster);
        var seconds = watch.Elapsed.TotalSeconds;
        var workers = after.Workers - before.Workers - (idle.Workers * seconds);
        var others = after.Others - before.Others - (idle.Others * seconds);
        var megabytes = (await MeasureRedis(cluster) - bytes) / 1e6;
        var digest = ((string)System.Text.Json.Nodes.JsonNode.Parse(json)!["digest"]!)[..8];
        return $"others {others:0.00} s over workers {workers:0.0} s: {others / workers:0.0%}; "
            + $"Redis {megabytes:0.0} MB; {seconds:0.0} s; {digest}";
    }

    /// <returns>In cores.</returns>
    private static async Task<Cpu> MeasureIdle(ClusterBench cluster)
    {
        var before = Cpu.Of(cluster);
        await Task.Delay(Watch);
        var after = Cpu.Of(cluster);
        return new(
            (after.Workers - before.Workers) / Watch.TotalSeconds,
            (after.Others - before.Others) / Watch.TotalSeconds);
    }

    private static async Task<long> MeasureRedis(ClusterBench cluster)
    {
        await using var redis = await ConnectionMultiplexer.ConnectAsync($"{cluster.Redis},allowAdmin=true");
        var figures = (await redis.GetServers()[0].InfoAsync("memory"))[0];
        return long.Parse(figures.Single(each => each.Key == "used_memory").Value, CultureInfo.InvariantCulture);
    }

    private sealed record Cpu(double Workers, double Others)
    {
        /// <summary>In seconds since the processes began.</summary>
        public static Cpu Of(ClusterBench cluster)
        {
            var seconds =
                cluster.Processes.ToLookup(each => each.Service == "worker", each => SecondsOf(each.Handle.Id));
            return new Cpu(seconds[true].Sum(), seconds[false].Sum());
        }

        private static double SecondsOf(int id)
        {
            using var process = Process.GetProcessById(id);
            return process.TotalProcessorTime.TotalSeconds;
        }
    }
}
