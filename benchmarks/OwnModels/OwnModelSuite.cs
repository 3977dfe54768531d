using System.Text.Json;
using System.Text.Json.Nodes;
using Holdfast.Contracts;

namespace Holdfast.Benchmarks.OwnModels;

/// <summary>What it costs a model to come from an assembly, or to be another program.</summary>
internal static class OwnModelSuite
{
    private const string OfAssembly = "own/assembly";
    private const string OfProtocol = "own/protocol";

    public static Suite Suite { get; } = new([OfAssembly, OfProtocol], Run);

    private static void Run(Bench bench)
    {
        if (bench.Options.Includes(OfAssembly))
        {
            CompareAssembly(bench);
        }

        if (bench.Options.Includes(OfProtocol))
        {
            TimeProtocol(bench);
        }
    }

    private static double SecondsOf(JsonNode run) => (double)run["seconds"]!["simulate"]!;

    private static void CompareAssembly(Bench bench)
    {
        const string Work = "until: 1343\nparameters: {entities: 1024}";
        var path = JsonSerializer.Serialize(typeof(Phold.PholdModel).Assembly.Location);
        var turns = Enumerable.Range(0, bench.Options.Repeats)
            .Select(_ => (
                BuiltIn: SecondsOf(bench.Run($"model: phold\n{Work}", workers: 1)),
                Loaded: SecondsOf(bench.Run($"model: {{assembly: {path}}}\n{Work}", workers: 1))))
            .ToList();
        string[] figures =
        [
            "phold", $"{Figure.Median(turns.Select(turn => turn.BuiltIn)):0.000}",
            $"{Figure.Median(turns.Select(turn => turn.Loaded)):0.000}",
            $"{Figure.Median(turns.Select(turn => turn.Loaded / turn.BuiltIn)):0.00}",
        ];
        TextTable.Print([["Model", "Built in, s", "From an assembly, s", "Ratio"], figures]);
    }

    /// <summary>The whole step is timed, with the example's own work in it.</summary>
    private static void TimeProtocol(Bench bench)
    {
        var program = bench.PathOf("ring");
        ChildProcess.Run("cc", ["-O2", "-o", program, Path.Join(Bench.Repository, "examples", "c", "model.c")]);
        var scenario = "model: {command: [./ring]}\nparameters: {cells: 20, particles: 100, steps: 10000}";
        string[] Time(int workers)
        {
            var runs = Enumerable.Range(0, bench.Options.Repeats).Select(_ => bench.Run(scenario, workers)).ToList();
            var steps = (double)runs[0]["steps"]!;
            var milliseconds = 1000 * Figure.Median(runs.Select(SecondsOf)) / steps;
            return [$"{workers}", $"{(double)runs[0]["events"]! / steps:0}", $"{milliseconds:0.000}"];
        }

        TextTable.Print([["Workers", "Messages a step", "Milliseconds a step"], Time(1), Time(2)]);
    }
}
