using System.Collections.Concurrent;
using System.CommandLine;

namespace Holdfast.Simulator;

internal static class SimulatorCommand
{
    private const int MostFailuresShown = 30;

    public static RootCommand Create()
    {
        var seeds = new Option<int>("--seeds") { Description = "How many to try.", DefaultValueFactory = _ => 1000 };
        var from = new Option<int>("--from") { Description = "The first seed.", DefaultValueFactory = _ => 1 };
        var replay = new Option<int?>("--replay") { Description = "Try this one seed, and print all that happens." };
        var stops = new Option<bool>("--stop-at-first") { Description = "Stop at the first seed that fails." };
        RootCommand command = [seeds, from, replay, stops];
        command.Description = "Runs the real services under seeded faults, on a virtual clock, bus and store.";
        command.SetAction(given => Report(
            given.GetValue(replay) is { } seed
                ? [Trial.Run(seed, Console.Out)]
                : TryOnEveryCore(Enumerable.Range(given.GetValue(from), Math.Max(0, given.GetValue(seeds)))),
            given.GetValue(stops)));
        return command;
    }

    private static ParallelQuery<TrialResult> TryOnEveryCore(IEnumerable<int> seeds) =>
        Partitioner.Create(seeds, EnumerablePartitionerOptions.NoBuffering)
            .AsParallel()
            .WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(seed => Trial.Run(seed));

    private static int Report(IEnumerable<TrialResult> results, bool stopsAtFirst)
    {
        var passed = 0;
        var failed = 0;
        var faults = 0L;
        var counts = new List<RunCounts>();
        foreach (var result in results)
        {
            faults += result.Faults;
            counts.AddRange(result.Runs.Select(run => run.Counts));
            if (result.Violation is null)
            {
                passed++;
            }
            else if (++failed <= MostFailuresShown)
            {
                Console.WriteLine($"--replay {result.Seed}: {result.Violation}");
            }

            if (stopsAtFirst && failed > 0)
            {
                break;
            }
        }

        Console.WriteLine(
            $"{counts.Count} runs met {faults} faults, with {counts.Sum(each => each.Recoveries)} rollbacks, "
            + $"{counts.Sum(each => each.Checkpoints)} checkpoints, {counts.Sum(each => each.Migrations)} tiles moved, "
            + $"{counts.Sum(each => each.Speculations)} backups, {counts.Sum(each => each.Outvoted)} copies outvoted "
            + $"and {counts.Sum(each => each.Repairs)} rebuilt.");
        Console.WriteLine($"{passed} passed, {failed} failed");
        return failed == 0 && passed > 0 ? 0 : 1;
    }
}
