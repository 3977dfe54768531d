using System.Globalization;

namespace Holdfast.Benchmarks.Livestock;

/// <summary>
/// Simulates the example's outbreak, hides all but its detections and culls up to a day, and forecasts it.
/// </summary>
internal sealed class ForecastCases(Bench bench)
{
    private const int Outbreaks = 200;
    private const int Known = 21;
    private const int Ahead = 30;
    private const int IterationsOfAForecast = 200;

    private static string Scenario => Path.Combine(Bench.Repository, "examples", "outbreak", "scenario.yaml");

    private static string[] Horizon => ["--set", $"parameters.days={Known + Ahead}"];

    public void MeasureTime()
    {
        var cases = Simulate().Select(ListCases).OrderBy(rows => rows.Count).ElementAt(Outbreaks / 2);
        var seconds = bench.Median(() => Forecast(cases, iterations: 1000));
        Console.WriteLine(
            $"1,000 iterations from {cases.Count} cases take {seconds:0.0} s, or {bench.InB(seconds)} B.\n");
    }

    public void MeasureCoverage()
    {
        var outbreaks = Simulate();
        var truths = outbreaks.ConvertAll(CountLaterDetections);
        var intervals = outbreaks.ConvertAll(TryForecast);
        var made = truths.Zip(intervals).Where(each => each.Second is not null)
            .Select(each => (Truth: each.First, each.Second!.Value.Low, each.Second.Value.High))
            .ToList();
        var (low, high) = IntervalOf(truths);
        var below = made.Count(each => each.Truth < each.Low);
        var above = made.Count(each => each.Truth > each.High);
        string[][] rows =
        [
            ["Forecasts made", $"{made.Count} of {Outbreaks}"],
            ["Their 90% interval holds the truth", $"{made.Count - below - above}"],
            ["The truth is below it", $"{below}"],
            ["The truth is above it", $"{above}"],
            ["Its mean width, in farms", $"{made.Average(each => each.High - each.Low):0.0}"],
            ["The width with no data", $"{high - low:0.0}"],
        ];
        TextTable.Print([[$"Farms detected in the {Ahead} days after day {Known}", "Measured"], .. rows]);
    }

    private static int Parse(string cell) => int.Parse(cell, CultureInfo.InvariantCulture);

    private static (int Low, int High) IntervalOf(List<int> values)
    {
        var sorted = values.Order().ToList();
        return (sorted[sorted.Count / 20], sorted[^((sorted.Count / 20) + 1)]);
    }

    private static int CountLaterDetections(List<Fate> farms) => farms.Count(farm => farm.Detected > Known);

    /// <summary>A test's result may come after the cull. A case list then gives the cull's day for both.</summary>
    private static List<string> ListCases(List<Fate> farms) =>
    [
        .. from farm in farms
           let culled = farm.Culled <= Known ? farm.Culled : null
           let detected = farm.Detected <= Known ? Math.Min(farm.Detected.Value, culled ?? Known) : (int?)null
           where (detected ?? culled) is not null
           select $"{farm.Id},{detected},{culled}",
    ];

    private List<List<Fate>> Simulate()
    {
        bench.RunFile(Scenario, [.. Horizon, "--iterations", $"{Outbreaks}", "--seed", "1000"]);
        return
        [
            .. from row in bench.ReadResult("histories.csv").Skip(1).Select(line => line.Split(','))
               group row by row[0] into run
               select run.GroupBy(row => row[3]).Select(Fate.Of).ToList(),
        ];
    }

    /// <returns>Null if the history is refused.</returns>
    private (int Low, int High)? TryForecast(List<Fate> farms)
    {
        try
        {
            Forecast(ListCases(farms), IterationsOfAForecast);
        }
        catch (InvalidOperationException refusal)
        {
            Console.Error.WriteLine(refusal.Message);
            return null;
        }

        var rows = bench.ReadResult("iterations.csv").Select(line => line.Split(',')).ToList();
        var column = Array.IndexOf(rows[0], "newDetections");
        return IntervalOf([.. rows.Skip(1).Select(row => Parse(row[column]))]);
    }

    private double Forecast(List<string> cases, int iterations)
    {
        var file = bench.Write("cases.csv", string.Join('\n', cases.Prepend("id,detected,culled")));
        var history = $"parameters.history={{file: '{file}', until: {Known}}}";
        return bench.RunFile(Scenario, [.. Horizon, "--iterations", $"{iterations}", "--set", history]).Seconds;
    }

    private sealed record Fate(string Id, int? Detected, int? Culled)
    {
        public static Fate Of(IGrouping<string, string[]> rows)
        {
            int? FirstDay(string what) => rows.Where(row => row[4] == what).Min(row => (int?)Parse(row[1]));
            return new Fate(rows.Key, FirstDay("detected"), FirstDay("destroyed"));
        }
    }
}
