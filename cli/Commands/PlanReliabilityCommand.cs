using System.CommandLine;
using System.Text;
using Holdfast.Cli.Display;
using Holdfast.ReplicaVoter.Planning;

namespace Holdfast.Cli.Commands;

internal sealed class PlanReliabilityCommand : Command
{
    private const int MostCopies = 2000;
    private const long MostEntities = 1_000_000_000_000;

    private readonly Option<long> workers =
        PlanOptions.Count("--workers", "The number of workers.", 1, PlanOptions.MostWorkers);
    private readonly Option<long> entities =
        PlanOptions.Count("--entities", "The number of simulated entities.", 1, MostEntities);
    private readonly Option<long> copies =
        PlanOptions.Count("--copies", "The number of copies of each entity.", 1, MostCopies);
    private readonly Option<long> failures =
        PlanOptions.Count("--failures", "The number of workers that fail.", 0, PlanOptions.MostWorkers);
    private readonly Option<string> mode = PlanOptions.Mode();

    public PlanReliabilityCommand()
        : base("reliability", "Calculate the probability that a replicated run survives a number of failures.")
    {
        Array.ForEach<Option>([workers, entities, copies, failures, mode, CommonOptions.Json], Add);
        SetAction(Plan);
    }

    private int Plan(ParseResult parsed)
    {
        var all = parsed.GetValue(workers);
        var each = parsed.GetValue(copies);
        var failed = parsed.GetValue(failures);
        if (Math.Max(each, failed) > all)
        {
            var what = each >= failed ? $"{each} copies need {each}" : $"{failed} failures need {failed}";
            throw new CommandException(ExitCode.BadInput, $"{what} workers, but --workers is {all}.");
        }

        Reliability With(bool areApart) =>
            Reliability.Of((int)all, parsed.GetValue(entities), (int)each, (int)failed, parsed.Read(mode), areApart);
        var apart = With(areApart: true);
        var anywhere = With(areApart: false);
        if (parsed.GetValue(CommonOptions.Json))
        {
            StandardOutput.WriteJson(Encoding.UTF8.GetBytes($$"""
                {
                  "reliability": {{apart.Success}},
                  "failure": {{apart.Failure}},
                  "without-placement-rule": { "reliability": {{anywhere.Success}}, "failure": {{anywhere.Failure}} }
                }

                """));
            return ExitCode.Done;
        }

        Console.WriteLine($"With copies on different workers: reliability {apart.Success}, failure {apart.Failure}");
        Console.WriteLine($"With copies anywhere: reliability {anywhere.Success}, failure {anywhere.Failure}");
        return ExitCode.Done;
    }
}
