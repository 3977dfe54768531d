using Holdfast.Benchmarks.Clusters;
using Holdfast.Benchmarks.Events;
using Holdfast.Benchmarks.Livestock;
using Holdfast.Contracts;
using Holdfast.Rig;

namespace Holdfast.Benchmarks.Scale;

/// <summary>What more workers do for one run. The two sides of each ratio are run alternately.</summary>
internal static class SpeedUpSuite
{
    private const int Farms = 660_000;
    private const int ManyWorkers = 16;

    private static readonly PholdWorkload[] Pholds = [new(65_536, Until: 21), new(1024, Until: 1343)];

    public static Suite Suite { get; } = ClusterSuite.Of(
    [
        ("one-run/threads", (bench, _) => MeasureThreads(bench).ToAsyncEnumerable()),
        ("one-run/outbreak", (bench, _) => MeasureOutbreak(bench).ToAsyncEnumerable()),
        ("one-run/examples", (bench, _) => MeasureExamples(bench).ToAsyncEnumerable()),
        ("one-run/processes", MeasureProcesses),
    ]);

    private static IEnumerable<Finding> MeasureThreads(Bench bench)
    {
        foreach (var work in (PholdWorkload[])[Pholds[0], Pholds[0] with { Until = 105 }])
        {
            var path = bench.Write("phold.yaml", work.Scenario("conservative"));
            yield return Compare(
                bench,
                $"phold to time {work.Until}: one thread over two",
                () => Time(bench, path, "--workers", "1"),
                () => Time(bench, path, "--workers", "2"));
        }

        var network = bench.Write("p2p.yaml", new P2PWorkload(100_000, Until: 120).Scenario("optimistic"));
        yield return Compare(
            bench,
            "p2p with 100,000 peers: the work of two threads under Time Warp, over one's",
            () => SumWork(bench, network, "--workers", "2"),
            () => SumWork(bench, network, "--workers", "1"));
    }

    private static IEnumerable<Finding> MeasureOutbreak(Bench bench)
    {
        var path = LivestockSuite.ScenarioOf(bench, Farms);
        static string[] On(int workers) => ["--iterations", "1", "--seed", "1", "--workers", $"{workers}"];

        yield return Compare(
            bench, "One thread over two", () => Time(bench, path, On(1)), () => Time(bench, path, On(2)));
        yield return Compare(
            bench,
            $"The work of {ManyWorkers} threads, over one's",
            () => SumWork(bench, path, On(ManyWorkers)),
            () => SumWork(bench, path, On(1)));
    }

    private static IEnumerable<Finding> MeasureExamples(Bench bench)
    {
        string[] examples =
            ["devstone", "hotspot", "online-game", "outbreak", "p2p", "phold", "queue", "region", "search-engine"];
        var paths = examples.ToDictionary(name => name, name => $"{Bench.Repository}/examples/{name}/scenario.yaml");
        paths["search-engine, conservative"] = bench.Write(
            "exact.yaml", "model: search-engine\nparameters: {layout: [32, 32, 4, 16, 30], queries: 100000}");
        return paths.Select(example => Compare(
            bench,
            $"{example.Key}: the whole command by default, over the same on one worker",
            () => bench.RunFile(example.Value).Seconds,
            () => bench.RunFile(example.Value, "--workers", "1").Seconds));
    }

    private static async IAsyncEnumerable<Finding> MeasureProcesses(Bench bench, Servers servers)
    {
        await using var cluster = new ClusterBench(bench, servers) { Workers = 2, Options = "--standbys 0" };
        await cluster.Up();
        foreach (var work in Pholds)
        {
            var scenario = work.Scenario("conservative");
            var path = bench.Write("phold.yaml", scenario);
            double OnCluster() => cluster.Run(scenario, "--workers 2").GetAwaiter().GetResult().SimulateSeconds;

            yield return new($"{work.Entities:N0} entities: the cluster's first such run", $"{OnCluster():0.00} s");
            yield return Compare(
                bench, "Later runs, over two threads", OnCluster, () => Time(bench, path, "--workers", "2"));
        }
    }

    private static Finding Compare(Bench bench, string measure, Func<double> first, Func<double> second)
    {
        var pairs = Enumerable.Range(0, bench.Options.Repeats).Select(_ => (First: first(), Second: second())).ToList();
        var ratios = pairs.ConvertAll(pair => pair.First / pair.Second);
        var seconds = $"{Figure.Median(pairs.Select(pair => pair.First)):0.00} s over "
            + $"{Figure.Median(pairs.Select(pair => pair.Second)):0.00} s";
        var range = $"from {ratios.Min():0.00} to {ratios.Max():0.00}";
        return new(measure, $"{Figure.Median(ratios):0.00}, {range}: {seconds}");
    }

    private static double Time(Bench bench, string path, params string[] options) =>
        (double)bench.RunFile(path, options).Summary["seconds"]!["simulate"]!;

    /// <summary>It leaves out waiting for other workers, but not waiting for a core.</summary>
    private static double SumWork(Bench bench, string path, params string[] options)
    {
        bench.RunFile(path, options);
        return TimelineRow.ReadAll(bench.ReadResult(ResultNames.Timeline)).Sum(round => round.WorkMilliseconds) / 1000;
    }
}
