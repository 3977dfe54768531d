using Holdfast.Benchmarks.Clusters;

namespace Holdfast.Benchmarks.Studies;

/// <summary>What a study costs beyond its jobs, and whether its answers hold.</summary>
internal static class StudySuite
{
    private static readonly (string Name, Func<Bench, IEnumerable<Finding>> Measure)[] Cases =
    [
        ("studies/trivial", Trivial),
        ("studies/hypercube", Hypercube),
        ("studies/job-costs", JobCosts),
        ("studies/coverage", Coverage.Measure),
    ];

    public static Suite Suite { get; } = new([.. Cases.Select(each => each.Name)], Run);

    private static void Run(Bench bench)
    {
        foreach (var (name, measure) in Cases.Where(each => bench.Options.Includes(each.Name)))
        {
            TextTable.Print([[name, "Result"], .. measure(bench).Select(each => new[] { each.Measure, each.Result })]);
        }
    }

    private static IEnumerable<Finding> Trivial(Bench bench)
    {
        const int Points = 100_000;
        var scenario = bench.Write("queue.yaml", "model: queue\nuntil: 1");
        var study = StudyOf(bench, "parameters.arrival-rate: {uniform: [0.2, 1.9]}", Points, "events");
        var seconds = bench.RunFile(scenario, study).Seconds;
        yield return new("Jobs a second, each at its own point", $"{Points / seconds:N0}");
    }

    private static IEnumerable<Finding> Hypercube(Bench bench)
    {
        const string Ranges = """
            parameters.direct-contact.2.rate: {uniform: [0.35, 0.45]}
            parameters.destruction.delay: {integers: [4, 6]}
            """;
        var scenario = Livestock.LivestockSuite.SampleOf(bench);
        string[] study = [.. StudyOf(bench, Ranges, points: 1000, "farmsInfected"), "--iterations", "10"];
        var seconds = bench.RunFile(scenario, study).Seconds;
        var plain = bench.RunFile(scenario, "--iterations", "10000", "--workers", "2").Seconds;
        yield return new("1,000 points by 10 iterations", $"{seconds:0.0} s");
        yield return new("Relative to 10,000 plain iterations", $"{seconds / plain:0.00}");
        yield return new("Memory", $"{bench.MeasurePeakBytes(scenario, study) / 1e6:0} MB");
    }

    private static IEnumerable<Finding> JobCosts(Bench bench)
    {
        var scenario = bench.Write("sleep.yaml", "model: hotspot\nparameters: {cells: 4, steps: 2, cost: sleep}");
        var study = StudyOf(bench, "parameters.work-ms: {log-uniform: [2, 60]}", points: 1200, by: "");
        var costs = bench.RunFile(scenario, study).Summary["job-costs"]!;
        yield return new("Error of the profiler's forecast of a job's time", $"{100 * (double)costs["error"]!:0}%");
        yield return new("Error of the mean so far", $"{100 * (double)costs["mean-error"]!:0}%");
    }

    private static string[] StudyOf(Bench bench, string ranges, int points, string by) =>
    [
        "--workers", "2",
        "--set", $"study={{ranges: '{bench.Write("ranges.yaml", ranges)}', points: {points}, by: [{by}]}}",
    ];
}
