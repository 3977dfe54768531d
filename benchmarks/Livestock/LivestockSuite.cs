using System.Diagnostics;

namespace Holdfast.Benchmarks.Livestock;

/// <summary>Large outbreaks, many small ones, and the smallest run of all, beside ADSM's C engine.</summary>
internal static class LivestockSuite
{
    private const string Ensemble = "livestock/ensemble";
    private const string LongEnsemble = "livestock/long-ensemble";
    private const string StartUp = "livestock/start-up";

    /// <summary>With ADSM 3.5.0's CPU time for 1,000 infections, in B.</summary>
    private static readonly (int Farms, double Adsms)[] Outbreaks = [(46_000, 2.5), (660_000, 22)];

    public static Suite Suite { get; } =
        new([.. Outbreaks.Select(each => NameOf(each.Farms)), Ensemble, LongEnsemble, StartUp], Run);

    private static string Example => Path.Combine(Bench.Repository, "examples", "outbreak", "scenario.yaml");

    private static string NameOf(int farms) => $"livestock/{farms}";

    public static string SampleOf(Bench bench) =>
        bench.Options.Adsm is { } folder ? Path.Combine(folder, "sample.db") : Example;

    private static void Run(Bench bench)
    {
        string[] headings =
            ["Farms", "Workers", "Infections", "Seconds", "B for 1,000", "ADSM's", "MB", "Whole command", "Validate"];
        var chosen = Outbreaks.Where(each => bench.Options.Includes(NameOf(each.Farms)));
        TextTable.Print([headings, .. chosen.SelectMany(each => MeasureOutbreak(bench, each.Farms, each.Adsms))]);
        if (bench.Options.Includes(Ensemble))
        {
            MeasureEnsemble(bench);
        }

        if (bench.Options.Includes(LongEnsemble))
        {
            MeasureLongEnsemble(bench);
        }

        if (bench.Options.Includes(StartUp))
        {
            File.WriteAllLines(
                bench.PathOf("six.csv"), File.ReadLines(Example.Replace("scenario.yaml", "population.csv")).Take(7));
            var seconds = bench.Median(
                () => bench.RunFile(Example, "--population", bench.PathOf("six.csv"), "--iterations", "1").Seconds);
            Console.WriteLine($"One iteration on six farms takes {seconds:0.00} s, or {bench.InB(seconds)} B.\n");
        }
    }

    public static string ScenarioOf(Bench bench, int farms)
    {
        if (bench.Options.Adsm is { } folder)
        {
            return Path.Combine(folder, $"{farms}.db");
        }

        var path = bench.PathOf($"outbreak-{farms}.yaml");
        File.WriteAllText(path, new LargeOutbreak(bench.PathOf(""), farms).Scenario(seed: 1));
        return path;
    }

    private static IEnumerable<string[]> MeasureOutbreak(Bench bench, int farms, double adsms)
    {
        var path = ScenarioOf(bench, farms);
        var validating = bench.Median(() =>
        {
            var watch = Stopwatch.StartNew();
            ChildProcess.Run(bench.Holdfast, ["validate", path]);
            return watch.Elapsed.TotalSeconds;
        });
        foreach (var workers in (int[])[2, 1])
        {
            string[] options = ["--iterations", "1", "--seed", "1", "--workers", $"{workers}"];
            var runs = Enumerable.Range(0, bench.Options.Repeats).Select(_ => bench.RunFile(path, options)).ToList();
            var seconds = Contracts.Figure.Median(runs.Select(run => (double)run.Summary["seconds"]!["simulate"]!));
            var infections = (double)runs[0].Summary["metrics"]!["infcU"]!;
            yield return
            [
                $"{farms:N0}",
                $"{workers}",
                $"{infections:N0}",
                $"{seconds:0.00}",
                bench.InB(1000 * seconds / infections),
                bench.Options.Adsm is null ? "-" : $"{adsms}",
                $"{bench.MeasurePeakBytes(path, options) / 1e6:0}",
                $"{Contracts.Figure.Median(runs.Select(run => run.Seconds)):0.0}",
                $"{validating:0.0}",
            ];
        }
    }

    private static void MeasureEnsemble(Bench bench)
    {
        var path = SampleOf(bench);
        List<string[]> rows = [["Iterations", "Whole command", "In B", "ADSM's", "MB"]];
        foreach (var iterations in (int[])[100, 1000, 5000, 10_000])
        {
            string[] options = ["--iterations", $"{iterations}", "--workers", "2"];
            var seconds = bench.Median(() => bench.RunFile(path, options).Seconds);
            var adsms = bench.Options.Adsm is not null && iterations == 1000 ? "8" : "-";
            var megabytes = bench.MeasurePeakBytes(path, options) / 1e6;
            rows.Add([$"{iterations:N0}", $"{seconds:0.00}", bench.InB(seconds), adsms, $"{megabytes:0}"]);
        }

        TextTable.Print(rows);
    }

    private static void MeasureLongEnsemble(Bench bench)
    {
        double Megabytes(int iterations) =>
            bench.MeasurePeakBytes(SampleOf(bench), ["--iterations", $"{iterations}", "--workers", "2"]) / 1e6;

        var fewer = Megabytes(10_000);
        var more = Megabytes(100_000);
        Console.WriteLine($"10,000 iterations take {fewer:0} MB, and 100,000 take {more:0} MB: {more / fewer:0.00}.\n");
    }
}
