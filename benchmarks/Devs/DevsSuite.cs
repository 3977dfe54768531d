using System.Text.Json.Nodes;
using Holdfast.Contracts;

namespace Holdfast.Benchmarks.Devs;

/// <summary>DEVStone on one worker, and the search engine in every mode against its exact run.</summary>
internal static class DevsSuite
{
    private const string DevStone = "devs/devstone";

    /// <summary>Throughput is correlated over intervals of this many simulated seconds.</summary>
    private const double IntervalSeconds = 0.1;

    private static readonly (string Name, string Layout)[] Layouts =
        [("devs/search-engine-a", "[32, 32, 4, 16, 30]"), ("devs/search-engine-b", "[16, 16, 32, 16, 32]")];

    private static readonly (string Name, string Sync, int Workers)[] Modes =
    [
        ("exact", "mode: conservative", 1),
        ("conservative", "mode: conservative", 2),
        ("optimistic", "mode: optimistic", 2),
        .. from workers in (int[])[2, 16]
           from window in (string[])["dynamic", "fixed", "local"]
           select (window, $"mode: approximate, window: {window}", workers),
    ];

    private static readonly string[] ThePapers = ["the paper's", "", "", "", "", "1.0 to 1.2%", "1.5 to 1.8%", ""];

    public static Suite Suite { get; } = new([DevStone, .. Layouts.Select(layout => layout.Name)], Run);

    private static void Run(Bench bench)
    {
        if (bench.Options.Includes(DevStone))
        {
            (string, int, double)[] cases =
                [("LI", 200, 0.011), ("HI", 200, 0.24), ("HO", 200, 0.34), ("HOmod", 20, 0.025)];
            string[] headings = ["DEVStone", "Transitions", "Seconds", "In B", "xDEVS Rust's"];
            TextTable.Print([headings, .. cases.Select(each => TimeDevStone(bench, each))]);
        }

        foreach (var (name, layout) in Layouts.Where(each => bench.Options.Includes(each.Name)))
        {
            var runs = Array.ConvertAll(Modes, mode => RunSearchEngine(bench, layout, mode.Sync, mode.Workers));
            string[] headings = [name, "Workers", "Seconds", "MB", "Late", "Throughput", "Response", "Correlation"];
            TextTable.Print([headings, .. runs.Zip(Modes, (run, mode) => Compare(mode.Name, run, runs[0])), ThePapers]);
        }
    }

    private static string[] TimeDevStone(Bench bench, (string Type, int Size, double Peers) shape)
    {
        var scenario = $"model: devstone\nparameters: {{type: {shape.Type}, width: {shape.Size}, depth: {shape.Size}}}";
        var runs = Enumerable.Range(0, bench.Options.Repeats).Select(_ => bench.Run(scenario, workers: 1)).ToList();
        var seconds = MedianSeconds(runs);
        var transitions = runs[0]["metrics"]!["internals"];
        var name = $"{shape.Type} {shape.Size}";
        return [name, $"{transitions}", $"{seconds:0.000}", bench.InB(seconds), $"{shape.Peers}"];
    }

    private static double MedianSeconds(List<JsonNode> runs) =>
        Figure.Median(runs.Select(run => (double)run["seconds"]!["simulate"]!));

    /// <summary>The last run is not timed. It is watched for its memory, and writes each answer.</summary>
    private static Measured RunSearchEngine(Bench bench, string layout, string sync, int workers)
    {
        var scenario = $"model: search-engine\nsync: {{{sync}}}\nparameters: {{layout: {layout}, queries: 100000}}";
        var runs = Enumerable.Range(0, bench.Options.Repeats).Select(_ => bench.Run(scenario, workers)).ToList();
        var bytes = bench.MeasurePeakBytes($"{scenario}\noutputs: {{answers: true}}", workers);
        var answers = bench.ReadResult("answers.csv").Skip(1)
            .CountBy(line => (int)(double.Parse(line.Split(',')[1], null) / IntervalSeconds));
        return new Measured(runs[0], MedianSeconds(runs), bytes, answers.ToDictionary());
    }

    private static string[] Compare(string mode, Measured run, Measured exact)
    {
        string Error(string metric) =>
            $"{((double)run.Summary["metrics"]![metric]! / (double)exact.Summary["metrics"]![metric]!) - 1:0.00%}";

        return
        [
            mode, $"{run.Summary["workers"]}", $"{run.Seconds:0.00}", $"{run.Bytes >> 20}",
            $"{(double)run.Summary["late-share"]!:0.00%}", Error("throughput"), Error("response-time"),
            $"{Correlate(run.Answers, exact.Answers):0.000}",
        ];
    }

    private static double Correlate(Dictionary<int, int> first, Dictionary<int, int> second)
    {
        var intervals = first.Keys.Union(second.Keys).ToList();
        double[] Centred(Dictionary<int, int> counts)
        {
            var mean = (double)counts.Values.Sum() / intervals.Count;
            return [.. intervals.Select(each => counts.GetValueOrDefault(each) - mean)];
        }

        var x = Centred(first);
        var y = Centred(second);
        return x.Zip(y, (a, b) => a * b).Sum() / Math.Sqrt(x.Sum(a => a * a) * y.Sum(b => b * b));
    }

    /// <param name="Answers">How many came in each interval.</param>
    private sealed record Measured(JsonNode Summary, double Seconds, long Bytes, Dictionary<int, int> Answers);
}
