using System.Globalization;
using Holdfast.Benchmarks.Clusters;

namespace Holdfast.Benchmarks.Studies;

/// <summary>
/// Fits outbreaks whose spread parameters were drawn from the priors. The 90% intervals of a right posterior then hold
/// the true values nine times in ten.
/// </summary>
internal static class Coverage
{
    private const int Fits = 40;
    private const int Days = 42;

    private static readonly (string Key, double Low, double High)[] Priors =
    [
        ("parameters.indirect-contact.1.rate", 0.1, 1.2),
        ("parameters.direct-contact.1.rate", 0.05, 0.4),
    ];

    private static string Scenario => Path.Combine(Bench.Repository, "examples", "outbreak", "scenario.yaml");

    public static IEnumerable<Finding> Measure(Bench bench)
    {
        var random = new Random(1);
        double[] Draw() => [.. Priors.Select(each => double.Lerp(each.Low, each.High, random.NextDouble()))];
        var fits = Enumerable.Range(1, Fits).Select(fit => Fit(bench, fit, Draw())).ToList();
        foreach (var (place, (key, low, high)) in Priors.Index())
        {
            var width = fits.Average(fit => fit[place].Width) / (0.9 * (high - low));
            yield return new($"{key}: intervals that hold it", $"{fits.Count(fit => fit[place].Holds)} of {Fits}");
            yield return new("Their mean width, relative to the prior's", $"{width:0.00}");
        }
    }

    private static List<(bool Holds, double Width)> Fit(Bench bench, int fit, double[] truth)
    {
        string[] common = ["--set", $"parameters.days={Days}", "--iterations", "1"];
        var known = Priors.Zip(truth).SelectMany(each => (string[])["--set", $"{each.First.Key}={each.Second}"]);
        bench.RunFile(Scenario, [.. common, .. known, "--seed", $"{1000 + fit}"]);
        var observed = bench.Write("observed.csv", WeeklyDetections(bench));
        var ranges = bench.Write(
            "priors.yaml",
            string.Concat(Priors.Select(each => $"{each.Key}: {{uniform: [{each.Low}, {each.High}]}}\n")));
        var study = $"study={{ranges: '{ranges}', observed: '{observed}', particles: 100, budget: 1000}}";
        bench.RunFile(Scenario, [.. common, "--set", study, "--seed", $"{fit}"]);

        var particles = bench.ReadResult("posterior.csv").Skip(1).Select(ReadNumbers).ToList();
        return
        [
            .. from each in truth.Index()
               let low = Percentile(particles, each.Index, 0.05)
               let high = Percentile(particles, each.Index, 0.95)
               select (low <= each.Item && each.Item <= high, high - low),
        ];
    }

    /// <summary>The count stays as it is once the outbreak has ended.</summary>
    private static string WeeklyDetections(Bench bench)
    {
        var rows = bench.ReadResult("daily.csv").Select(line => line.Split(',')).ToList();
        var column = Array.IndexOf(rows[0], "detcU");
        var weeks = Enumerable.Range(1, Days / 7)
            .Select(week => $"{7 * week},{rows[Math.Min(7 * week, rows.Count - 1)][column]}\n");
        return $"Day,detcU\n{string.Concat(weeks)}";
    }

    private static double[] ReadNumbers(string line) =>
        Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture));

    private static double Percentile(List<double[]> particles, int key, double share)
    {
        var reached = 0.0;
        return particles.OrderBy(each => each[key]).First(each => (reached += each[Priors.Length]) >= share)[key];
    }
}
