using System.Diagnostics;
using Holdfast.Benchmarks.Livestock;
using Holdfast.Rig;

namespace Holdfast.Benchmarks;

/// <summary>How long Chromium takes over a large report, beyond what it takes over an empty page.</summary>
internal static class PageSuite
{
    private const string ManyRounds = """
        model: hotspot
        checkpoints: {policy: fixed, every: 1}
        parameters: {cells: 64, steps: 10000, work-ms: 0, state-kb: 1}
        """;

    public static Suite Suite { get; } = new(["pages/report"], Run);

    private static void Run(Bench bench)
    {
        var empty = bench.PathOf("empty.html");
        var report = bench.PathOf("results/report.html");
        File.WriteAllText(empty, "");
        var least = Load(bench, empty);
        string[] Describe(string run) =>
            [run, $"{new FileInfo(report).Length / 1e6:0.0}", $"{Load(bench, report) - least:0.0}"];

        bench.RunFile(LivestockSuite.ScenarioOf(bench, 660_000), "--iterations", "1");
        var ofFarms = Describe("660,000 farms");
        var rounds = bench.Run(ManyRounds, workers: 64)["rounds"];
        TextTable.Print([["Report", "MB", "Seconds to load"], ofFarms, Describe($"64 workers, {rounds} rounds")]);
    }

    private static double Load(Bench bench, string page) => bench.Median(() =>
    {
        string[] options =
        [
            "--headless", "--no-sandbox", "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND",
            $"--user-data-dir={bench.PathOf("chromium")}", $"--screenshot={bench.PathOf("page.png")}",
        ];
        var watch = Stopwatch.StartNew();
        ChildProcess.Run(ServerPrograms.Find("chromium") ?? "chromium", [.. options, new Uri(page).AbsoluteUri]);
        return watch.Elapsed.TotalSeconds;
    });
}
