using System.CommandLine;
using System.ComponentModel;
using Holdfast.Benchmarks.Balance;
using Holdfast.Benchmarks.Events;

namespace Holdfast.Benchmarks;

/// <summary>Benchmarks that print one table. Each case is named SUITE/CASE.</summary>
/// <param name="Cases">The cases' whole names.</param>
internal sealed record Suite(IReadOnlyList<string> Cases, Action<Bench> Run);

internal static class BenchmarkCommand
{
    private static readonly Suite[] Suites =
    [
        EventSuite.Suite, BalanceSuite.Suite, PolicySuite.Suite, Forecasts.ForecastSuite.Suite,
        Replicas.ReplicaSuite.Suite, Telemetry.TelemetrySuite.Suite, Devs.DevsSuite.Suite, Shares.ShareSuite.Suite,
        OwnModels.OwnModelSuite.Suite,
        OwnModels.ProcessSuite.Suite,
        Livestock.LivestockSuite.Suite,
        Livestock.OutbreakSuite.Suite,
        Devs.PartitionSuite.Suite,
        Scale.ScaleSuite.Suite,
        Scale.SpeedUpSuite.Suite,
        Clusters.ClusterSuite.Suite,
        Jobs.JobSuite.Suite,
        Studies.StudySuite.Suite,
        PageSuite.Suite,
    ];

    public static RootCommand Create()
    {
        var holdfast = new Option<FileInfo>("--holdfast") { Description = "The executable, if not a fresh build" };
        var yardstick = new Option<FileInfo>("--yardstick") { Description = "Another PHOLD program to compare with" };
        var adsm = new Option<DirectoryInfo>("--adsm") { Description = "A folder of ADSM scenarios to run" };
        var only = new Option<string>("--only") { Description = "Runs only the cases whose names contain this" };
        var repeats = new Option<int>("--repeats")
        {
            Description = "How many runs each median is taken over",
            DefaultValueFactory = _ => 3,
        };
        RootCommand command =
            [holdfast.AcceptExistingOnly(), yardstick.AcceptExistingOnly(), adsm.AcceptExistingOnly(), only, repeats];
        command.Description = "Measures Holdfast against baselines that run on the same machine at the same time.";
        command.SetAction(given => Run(new BenchOptions(
            given.GetValue(holdfast)?.FullName,
            given.GetValue(yardstick)?.FullName,
            given.GetValue(only) ?? "",
            given.GetValue(repeats))
        {
            Adsm = given.GetValue(adsm)?.FullName,
        }));
        return command;
    }

    private static int Run(BenchOptions options)
    {
        var chosen = Array.FindAll(Suites, suite => suite.Cases.Any(options.Includes));
        if (chosen.Length == 0)
        {
            var names = string.Join('\n', Suites.SelectMany(suite => suite.Cases));
            return Fail($"No case's name contains '{options.Only}'. The cases are:\n{names}", code: 2);
        }

        if (options.Repeats < 1)
        {
            return Fail("--repeats must be at least 1.", code: 2);
        }

        try
        {
            // What an earlier run taught the profiler would change the next.
            Environment.SetEnvironmentVariable("HOLDFAST_CACHE", "none");
            using var bench = new Bench(options);
            Array.ForEach(chosen, suite => suite.Run(bench));
            return 0;
        }
        catch (Exception exception) when (exception is InvalidOperationException or Win32Exception or TimeoutException)
        {
            return Fail(exception.Message, code: 1);
        }
    }

    private static int Fail(string message, int code)
    {
        Console.Error.WriteLine($"error: {message}");
        return code;
    }
}
