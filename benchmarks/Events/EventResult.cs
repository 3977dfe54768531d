using System.Text.Json.Nodes;

namespace Holdfast.Benchmarks.Events;

/// <summary>One case's medians. Rates are in events a second.</summary>
internal sealed record EventResult(EventCase Case, long Events, double Rate)
{
    private const double WarmUpShare = 0.05;

    public double? HeapRate { get; private init; }

    public double? YardstickRate { get; private init; }

    /// <summary>Over one worker. Null if it has only one.</summary>
    public double? SpeedUp { get; private init; }

    public double Undone { get; private init; }

    public double PeakBytes { get; private init; }

    /// <summary>Null for several workers, since it is measured on a lone shard.</summary>
    public long? AllocatedBytes { get; private init; }

    public static EventResult Measure(EventCase each, Bench bench)
    {
        Console.Error.WriteLine($"Measuring {each.Name}.");
        if (each.HasRivals)
        {
            (each.Work with { Until = each.Work.Until * WarmUpShare }).RunOnHeap();
        }

        // The rivals take turns, so that a busy spell on the machine slows them alike.
        var turns = Enumerable.Range(0, bench.Options.Repeats).Select(_ => TakeTurn(each, bench)).ToList();
        return new EventResult(each, turns[0].Own.Events, Median(turn => turn.Own.EventsPerSecond))
        {
            HeapRate = turns[0].HeapRate is null ? null : Median(turn => turn.HeapRate!.Value),
            YardstickRate = turns[0].YardstickRate is null ? null : Median(turn => turn.YardstickRate!.Value),
            Undone = Median(turn => turn.Undone),
            PeakBytes = bench.MeasurePeakBytes(each.Work.Scenario(each.Mode), each.Workers),
            SpeedUp = each.Workers == 1 ? null : Median(turn => turn.Own.EventsPerSecond / turn.OneWorkersRate),
            AllocatedBytes = each.Workers == 1 ? SteadyState.MeasureAllocation(each.Work) : null,
        };

        double Median(Func<Turn, double> figure)
        {
            var sorted = turns.Select(figure).Order().ToList();
            return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
        }
    }

    private static Turn TakeTurn(EventCase each, Bench bench)
    {
        var scenario = each.Work.Scenario(each.Mode);
        var summary = bench.Run(scenario, each.Workers);
        var own = new Timing((long)Read(summary, "events"), Read(summary["seconds"], "simulate"));
        var alone = each.Workers == 1 ? summary : bench.Run(scenario, workers: 1);
        var turn = new Turn(own, Read(summary, "undone"), own.Events / Read(alone["seconds"], "simulate"));
        if (!each.HasRivals)
        {
            return turn;
        }

        var heap = each.Work.RunOnHeap();
        if (heap.Events != own.Events)
        {
            throw new InvalidOperationException(
                $"In {each.Name}, Holdfast ran {own.Events:N0} events and the heap {heap.Events:N0}. "
                + "They make the same draws, so they are not doing the same work.");
        }

        var yardstickRate = bench.Options.Yardstick is { } program && each.Work.YardstickArguments is { } arguments
            ? Read(ChildProcess.RunForJson(program, arguments), "events_per_second")
            : (double?)null;
        return turn with { HeapRate = heap.EventsPerSecond, YardstickRate = yardstickRate };
    }

    private static double Read(JsonNode? output, string key) =>
        (double?)output?[key] ?? throw new InvalidOperationException($"There is no '{key}' in {output}.");

    private sealed record Turn(Timing Own, double Undone, double OneWorkersRate)
    {
        public double? HeapRate { get; init; }

        public double? YardstickRate { get; init; }
    }
}
