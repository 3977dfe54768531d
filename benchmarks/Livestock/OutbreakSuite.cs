using Holdfast.PopulationMaker;

namespace Holdfast.Benchmarks.Livestock;

/// <summary>What the livestock model does beyond ADSM: a kernel, recorded movements and forecasts.</summary>
internal static class OutbreakSuite
{
    private const string Kernel = "outbreaks/kernel";
    private const string Forecast = "outbreaks/forecast";
    private const string Coverage = "outbreaks/coverage";
    private const int Farms = 660_000;
    private const int Movements = 10_000_000;

    private const string LocalSpread = "[{kernel: {power-law: {k0: 0.006, r0: 1.5, alpha: 2.5}}}]";

    public static Suite Suite { get; } = new([Kernel, Forecast, Coverage], Run);

    private static void Run(Bench bench)
    {
        if (bench.Options.Includes(Kernel))
        {
            MeasureSpread(bench);
        }

        if (bench.Options.Includes(Forecast))
        {
            new ForecastCases(bench).MeasureTime();
        }

        if (bench.Options.Includes(Coverage))
        {
            new ForecastCases(bench).MeasureCoverage();
        }
    }

    private static void MeasureSpread(Bench bench)
    {
        var scenario = bench.Write("large.yaml", new LargeOutbreak(bench.PathOf(""), Farms).Scenario(seed: 1));
        using (var file = new StreamWriter(bench.PathOf("moves.csv")))
        {
            new Register(new Island(Farms)).WriteMovements(file, days: 365, Movements);
        }

        // Many index cases keep an outbreak from dying out, and the kernel's would reach every farm within a year.
        string[] kernel = [$"local-spread={LocalSpread}", "airborne=", "initial-infections={count: 200}", "days=90"];
        string[] moves =
        [
            $"movements={{file: '{bench.PathOf("moves.csv")}', infection-probability: 0.6}}",
            "start-date=2027-03-01",
            "direct-contact=",
            "initial-infections={count: 200}",
        ];
        (string Name, string[] Changes)[] cases =
            [("Kernel", kernel), ("Movements", moves), ("Both", [.. kernel.Union(moves)])];
        string[] headings = ["Spread", "Infections", "Seconds", "B for 1,000", "MB", "Whole command"];
        TextTable.Print([headings, .. cases.Select(each => Measure(bench, scenario, each.Name, each.Changes))]);
    }

    private static string[] Measure(Bench bench, string scenario, string name, string[] changes)
    {
        string[] options = ["--workers", "1", .. changes.SelectMany(each => (string[])["--set", $"parameters.{each}"])];
        var runs = Enumerable.Range(0, bench.Options.Repeats).Select(_ => bench.RunFile(scenario, options)).ToList();
        var infections = (double)runs[0].Summary["metrics"]!["infcU"]!;
        var seconds = Contracts.Figure.Median(runs.Select(run => (double)run.Summary["seconds"]!["simulate"]!));
        return
        [
            name,
            $"{infections:N0}",
            $"{seconds:0.0}",
            bench.InB(1000 * seconds / infections),
            $"{bench.MeasurePeakBytes(scenario, options) >> 20}",
            $"{Contracts.Figure.Median(runs.Select(run => run.Seconds)):0.0}",
        ];
    }
}
