using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Holdfast.Cli.Display;
using Holdfast.ReplicaVoter.Planning;

namespace Holdfast.Cli.Commands;

internal sealed class PlanReplicasCommand : Command
{
    private readonly Option<long> workers =
        PlanOptions.Count("--workers", "The number of workers.", 1, PlanOptions.MostWorkers);
    private readonly Option<decimal> mttf =
        PlanOptions.Time("--mttf", "One worker's mean time to failure, such as 90d or 1y.");
    private readonly Option<decimal> duration =
        PlanOptions.Time("--duration", "How long the run will take, such as 36h or 7d.");
    private readonly Option<string> mode = PlanOptions.Mode();
    private readonly Option<double> probability = new("--probability")
    {
        Description = "The probability with which the run must survive.",
        DefaultValueFactory = _ => 0.999,
    };

    public PlanReplicasCommand()
        : base("replicas", "Calculate how many copies a run needs, from its length and the failure rate.")
    {
        Array.ForEach<Option>([workers, mttf, duration, mode, probability, CommonOptions.Json], Add);
        SetAction(Plan);
    }

    private int Plan(ParseResult parsed)
    {
        var wanted = parsed.GetValue(probability);
        if (wanted is not (> 0 and <= 1 - 1e-9))
        {
            throw new CommandException(ExitCode.BadInput, "--probability must be above 0, and at most 0.999999999.");
        }

        var all = (int)parsed.GetValue(workers);
        var need = new CopiesNeeded(all, parsed.GetValue(mttf), parsed.GetValue(duration), parsed.Read(mode));
        var copies = need.ForExpectedFailures;
        var safe = new ReplicationSettings(need.Mode, need.FaultsFor(wanted));
        if (Math.Max(copies, safe.CountCopies()) > all)
        {
            Messages.Say($"warning: {all} workers are too few to hold {Math.Max(copies, safe.CountCopies())} copies.");
        }

        if (parsed.GetValue(CommonOptions.Json))
        {
            var json = new JsonObject
            {
                ["copies"] = copies,
                ["expected-failures"] = (double)need.ExpectedFailures,
                ["probability"] = need.ChanceWith(copies),
                ["wanted"] = new JsonObject
                {
                    ["probability"] = wanted,
                    ["copies"] = safe.CountCopies(),
                    ["faults"] = safe.Faults,
                },
            };
            StandardOutput.WriteJson(Encoding.UTF8.GetBytes($"{json}\n"));
            return ExitCode.Done;
        }

        Console.WriteLine($"Expected failures: {need.ExpectedFailures:0.###}");
        Console.WriteLine($"Copies for that many: {copies}, enough with probability {need.ChanceWith(copies):0.####}");
        Console.WriteLine($"Copies for probability {wanted}: {safe.CountCopies()} (replication.faults: {safe.Faults})");
        return ExitCode.Done;
    }
}
