using Holdfast.Contracts;
using Holdfast.Simulator;

namespace Holdfast.Benchmarks.Scale;

/// <summary>
/// What grows with the number of workers. They sleep through their steps, so two cores can hold them.
/// </summary>
internal static class ScaleSuite
{
    private const string Rounds = "scale/rounds";
    private const string Parcels = "scale/traffic";
    private const int StepMilliseconds = 100;
    private const int Steps = 40;
    private const int KilobytesEach = 256;

    private static readonly int[] Sizes = [8, 64, 256];

    /// <summary>As <c>jobs/thousand</c> measures it on RabbitMQ.</summary>
    private static readonly TimeSpan CostOfAMessage = TimeSpan.FromMicroseconds(55);

    public static Suite Suite { get; } = new([Rounds, Parcels], Run);

    private static void Run(Bench bench)
    {
        if (bench.Options.Includes(Rounds))
        {
            string[] headings = ["Workers", "Ms a round, beyond its work", "A death costs, s", "Peak MB"];
            TextTable.Print([headings, .. Sizes.Select(workers => MeasureRounds(bench, workers))]);
        }

        if (bench.Options.Includes(Parcels))
        {
            string[] headings =
            [
                "Workers", "hotspot: parcels", "kB", "phold: parcels", "kB", "Order, kB", "Saga, kB",
                "Writes a round", "Coordinator's ms a round", "With the bus",
            ];
            TextTable.Print([headings, .. Sizes.Append(1000).Select(MeasureTraffic)]);
        }
    }

    private static string[] MeasureRounds(Bench bench, int workers)
    {
        var scenario = $$"""
            model: hotspot
            partition: {strategy: block, tiles: {{8 * workers}}}
            checkpoints: {policy: fixed, every: 10}
            parameters:
              cells: {{8 * workers}}
              steps: {{Steps}}
              work-ms: {{StepMilliseconds * workers}}
              state-kb: {{KilobytesEach * workers}}
              cost: sleep
            """;
        double Seconds(string more) => (double)bench.Run(scenario + more, workers)["seconds"]!["simulate"]!;

        var calm = bench.Median(() => Seconds(""));
        var overhead = Figure.Median(TimelineRow.ReadAll(bench.ReadResult("timeline.jsonl"))
            .Select(round => round.Milliseconds - (round.Steps * StepMilliseconds)));

        // The survivors have more to do, so it dies late: two steps after a checkpoint, and eight before the end.
        var upset = bench.Median(() => Seconds("\nfaults: [{kind: kill, worker: 2, step: 33}]"));
        var megabytes = bench.MeasurePeakBytes(scenario, workers) / 1e6;
        return [$"{workers}", $"{overhead:0.0}", $"{upset - calm:0.0}", $"{megabytes:0}"];
    }

    private static string[] MeasureTraffic(int workers)
    {
        var hotspot = Traffic.OfHotspot(workers, TimeSpan.Zero);
        var phold = Traffic.OfPhold(workers);
        return
        [
            $"{workers}",
            $"{hotspot.Parcels:0}",
            $"{hotspot.Bytes / 1e3:0.0}",
            $"{phold.Parcels:0}",
            $"{phold.Bytes / 1e3:0.0}",
            $"{hotspot.OrderBytes / 1e3:0.0}",
            $"{hotspot.SagaBytes / 1e3:0}",
            $"{hotspot.WritesOfARound}",
            $"{1000 * hotspot.CoordinatorSeconds:0.0}",
            $"{1000 * Traffic.OfHotspot(workers, CostOfAMessage).CoordinatorSeconds:0.0}",
        ];
    }
}
