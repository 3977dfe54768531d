using System.Globalization;
using Holdfast.Contracts;

namespace Holdfast.Benchmarks.Replicas;

/// <summary>What replicas cost, and what self-clustering saves with and without them.</summary>
internal static class ReplicaSuite
{
    private const double TicksPerSecond = 100;
    private const string P2P = "model: p2p\nuntil: 2000\nparameters: {peers: 16000}";
    public const string Communities =
        "model: phold\nuntil: 60\nparameters: {entities: 65536, remote: 1, communities: 8}";

    /// <summary>Each case is compared with the first of its group.</summary>
    private static readonly (string Name, int Workers, (string Label, string Scenario)[] Cases)[] Groups =
    [
        ("replicas/p2p", 5, [Copies("none", 0), Copies("crash", 1), Copies("byzantine", 1), Copies("byzantine", 2)]),
        ("replicas/clustering-alone", 4, [Placed("none", "none"), Placed("none", "self-clustering")]),
        ("replicas/clustering-byzantine", 4, [Placed("byzantine", "none"), Placed("byzantine", "self-clustering")]),
    ];

    public static Suite Suite { get; } = new([.. Groups.Select(group => group.Name)], Run);

    private static (string, string) Copies(string mode, int faults) =>
        ($"{mode}, f = {faults}", $"{P2P}\nreplication: {{mode: {mode}, faults: {faults}}}");

    private static (string, string) Placed(string mode, string policy) =>
        ($"balancing {policy}", $"{Communities}\nreplication: {{mode: {mode}}}\nbalancing: {{policy: {policy}}}");

    private static void Run(Bench bench)
    {
        List<string[]> rows = [["Group", "Case", "Seconds", "x", "CPU seconds", "x", "Payload MB", "x"]];
        foreach (var (name, workers, cases) in Groups.Where(group => bench.Options.Includes(group.Name)))
        {
            Console.Error.WriteLine($"Measuring {name}.");
            var turns = Enumerable.Range(0, bench.Options.Repeats)
                .Select(_ => Array.ConvertAll(cases, each => Measure(bench, each.Scenario, workers)))
                .ToList();
            double Median(int place, int figure) => Figure.Median(turns.Select(turn => turn[place][figure]));
            foreach (var (place, each) in cases.Index())
            {
                var cells = Enumerable.Range(0, 3).SelectMany(figure => (string[])
                    [$"{Median(place, figure):0.00}", $"{Median(place, figure) / Median(0, figure):0.00}"]);
                rows.Add([name, each.Label, .. cells]);
            }
        }

        TextTable.Print(rows);
        Console.WriteLine("The paper's payload grows with the square of the copies: 4, 9 and 25 times.\n");
    }

    private static double[] Measure(Bench bench, string scenario, int workers)
    {
        var before = ReadChildrensCpuSeconds();
        var summary = bench.Run(scenario, workers);
        var cpuSeconds = ReadChildrensCpuSeconds() - before;
        return [(double)summary["seconds"]!["simulate"]!, cpuSeconds, (double)summary["traffic"]! / 1e6];
    }

    /// <summary>A process that has ended cannot be asked, but Linux adds its time to its parent's account.</summary>
    private static double ReadChildrensCpuSeconds()
    {
        var fields = File.ReadAllText("/proc/self/stat").Split(") ")[^1].Split(' ');
        return fields[13..15].Sum(ticks => double.Parse(ticks, CultureInfo.InvariantCulture)) / TicksPerSecond;
    }
}
