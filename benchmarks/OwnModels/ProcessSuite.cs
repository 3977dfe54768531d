using System.Text.Json;
using Holdfast.BenchmarkModels;
using Holdfast.Contracts;

namespace Holdfast.Benchmarks.OwnModels;

/// <summary>What it costs to write a model as processes.</summary>
internal static class ProcessSuite
{
    private const string OfTime = "processes/time";
    private const string OfMemory = "processes/memory";

    public static Suite Suite { get; } = new([OfTime, OfMemory], Run);

    private static void Run(Bench bench)
    {
        if (bench.Options.Includes(OfTime))
        {
            string[] headings = ["Queues", "As events, s", "As processes, s", "Ratio"];
            TextTable.Print([headings, Time(bench, 1), Time(bench, 1000)]);
        }

        if (bench.Options.Includes(OfMemory))
        {
            string[] cases = ["queues: false", "queues: true", "entities: 1000", "entities: 1000000"];
            TextTable.Print([["A million waiting", "MB"], .. cases.Select(keys => MeasureMemory(bench, keys))]);
        }
    }

    private static string ScenarioOf<TModel>(double until, string parameters) =>
        $"model: {{assembly: {JsonSerializer.Serialize(typeof(TModel).Assembly.Location)}, "
        + $"type: {typeof(TModel).Name}}}\nuntil: {until}\nparameters: {{{parameters}}}";

    /// <summary>Ten million customers, and so twenty million events.</summary>
    private static string[] Time(Bench bench, int queues)
    {
        double SecondsOf<TModel>()
        {
            var summary = bench.Run(ScenarioOf<TModel>(5e7 / queues, $"queues: {queues}"), workers: 1);
            return (double)summary["seconds"]!["simulate"]!;
        }

        var turns = Enumerable.Range(0, bench.Options.Repeats)
            .Select(_ => (Events: SecondsOf<QueueOfEvents>(), Processes: SecondsOf<QueueOfProcesses>()))
            .ToList();
        return
        [
            $"{queues}",
            $"{Figure.Median(turns.Select(turn => turn.Events)):0.00}",
            $"{Figure.Median(turns.Select(turn => turn.Processes)):0.00}",
            $"{Figure.Median(turns.Select(turn => turn.Processes / turn.Events)):0.00}",
        ];
    }

    private static string[] MeasureMemory(Bench bench, string parameters) =>
        [parameters, $"{bench.MeasurePeakBytes(ScenarioOf<Crowd>(until: 5, parameters), workers: 1) / 1e6:0}"];
}
