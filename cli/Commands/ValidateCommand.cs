using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Scenarios;

namespace Holdfast.Cli.Commands;

internal sealed class ValidateCommand : ScenarioCommand
{
    public ValidateCommand()
        : base("validate", "List a scenario's errors and warnings, and show how it was read, without running it.") =>
        SetAction(Validate);

    private int Validate(ParseResult parsed)
    {
        var source = SourceOf(parsed);
        var (scenario, problems) = LoadResult.Of(source);
        Messages.List(problems);
        if (scenario is null)
        {
            return ExitCode.BadInput;
        }

        var plan = scenario.Plan;
        var size =
            $"{Messages.Count(plan.Entities, "entity", "entities")}, "
            + Messages.Count(plan.Study?.Iterations ?? plan.Iterations, "iteration");
        Console.WriteLine($"{Messages.Printable(source.Path)} is a valid {plan.Model} scenario: {size}.");
        FindingsText.AnnounceJobs(plan);
        InputReport.Show(scenario.Model.DescribeInput());
        return ExitCode.Done;
    }
}
