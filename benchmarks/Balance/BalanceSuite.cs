using Holdfast.Contracts;

namespace Holdfast.Benchmarks.Balance;

/// <summary>What a hot spot or a slow worker costs a run, under each policy.</summary>
internal static class BalanceSuite
{
    private const int Steps = 150;
    private const string NoBalancing = "balancing: {policy: none}";
    private const string SplitMerge = "balancing: {policy: split-merge}";
    private const string SlowWorker = "faults: [{kind: slow, worker: 1, step: 10, factor: 4}]";

    /// <summary>Each number of workers begins with its calm run.</summary>
    private static readonly Case[] Cases =
    [
        new("calm", 16, 1600),
        new("calm-unadvised", 16, 1600, Keys: $"{NoBalancing}\nspeculation: {{enabled: false}}"),
        new("hot", 16, 1600, Skew: 1),
        new("hot-split-merge", 16, 1600, Skew: 1, SplitMerge),
        new("hot-unbalanced", 16, 1600, Skew: 1, NoBalancing),
        new("calm", 64, 1600),
        new("hot", 64, 1600, Skew: 1),
        new("hot-split-merge", 64, 1600, Skew: 1, SplitMerge),
        new("hot-unbalanced", 64, 1600, Skew: 1, NoBalancing),
        new("calm", 8, 800),
        new("slow", 8, 800, Keys: SlowWorker),
        new("slow-one-spare", 8, 800, Keys: $"{SlowWorker}\n{NoBalancing}\nspeculation: {{spares: 1}}"),
        new("slow-unbalanced", 8, 800, Keys: $"{SlowWorker}\n{NoBalancing}"),
    ];

    public static Suite Suite { get; } = new([.. Cases.Select(each => each.Name)], Run);

    private static void Run(Bench bench)
    {
        var calmSeconds = new Dictionary<int, double>();
        List<string[]> rows = [["Case", "Workers", "Seconds", "x calm", "x even share", "Tiles moved", "Backups"]];
        foreach (var each in Cases.Where(each => bench.Options.Includes(each.Name)))
        {
            var calm = Cases.First(other => other.Workers == each.Workers);
            if (!calmSeconds.ContainsKey(each.Workers) && each != calm)
            {
                calmSeconds[each.Workers] = Measure(calm, bench).Seconds;
            }

            var (seconds, moved, backups) = Measure(each, bench);
            calmSeconds.TryAdd(each.Workers, seconds);
            var evenSeconds = Steps * each.WorkMilliseconds / 1000.0 / each.Workers;
            string[] ratios = [$"{seconds / calmSeconds[each.Workers]:0.000}", $"{seconds / evenSeconds:0.000}"];
            rows.Add([each.Label, $"{each.Workers}", $"{seconds:0.00}", .. ratios, $"{moved:N0}", $"{backups}"]);
        }

        TextTable.Print(rows);
    }

    private static (double Seconds, double Moved, double Backups) Measure(Case each, Bench bench)
    {
        Console.Error.WriteLine($"Measuring {each.Name}.");
        var runs = Enumerable.Range(0, bench.Options.Repeats)
            .Select(_ => bench.Run(each.Scenario, each.Workers))
            .ToList();
        return (
            Figure.Median(runs.Select(run => (double)run["seconds"]!["simulate"]!)),
            Figure.Median(runs.Select(run => (double)run["migrations"]!)),
            Figure.Median(runs.Select(run => (double)run["speculations"]!)));
    }

    private sealed record Case(string Label, int Workers, int WorkMilliseconds, int Skew = 0, string Keys = "")
    {
        public string Name => $"balance/{Workers}-{Label}";

        public string Scenario => $$"""
            model: hotspot
            partition: {strategy: block}
            parameters: {steps: {{Steps}}, work-ms: {{WorkMilliseconds}}, cost: sleep, skew: {{Skew}}}
            {{Keys}}
            """;
    }
}
