using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Embedded;
using Holdfast.Embedded.Checks;
using Holdfast.Engine.Events.Statistics;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Commands;

internal sealed class CheckCommand : ScenarioCommand
{
    private readonly Option<int?> steps = CommonOptions.Count(
        "--steps",
        $"The most steps to check (default: {ModelCheck.UsualSteps:N0}).",
        least: 1,
        int.MaxValue);

    public CheckCommand()
        : base("check", "Test that a model is deterministic and saves all of its state.")
    {
        AddShortcut("seed", "The random seed (default: the scenario's, or else 1).");
        Add(steps);
        Add(CommonOptions.Json);
        SetAction((parsed, cancel) => Task.FromResult(Check(parsed, cancel)));
    }

    /// <summary>Keeps only what the report needs, so that a large model is not held a third time.</summary>
    private static (RunPlan Plan, List<string> Tables, IReadOnlyList<string> Statistics) Validate(
        ScenarioSource source)
    {
        var scenario = ValidScenario.Load(source, Messages.Show);
        var model = scenario.Model;
        return (scenario.Plan, [.. model.Tables.Select(table => table.Name)], StatisticHashes.NamesOf(model));
    }

    private int Check(ParseResult parsed, CancellationToken cancel)
    {
        var source = SourceOf(parsed);
        var (plan, tables, statistics) = Validate(source);
        var result = ModelCheck.Run(TrialCommand.For(source), parsed.GetValue(steps) ?? ModelCheck.UsualSteps, cancel);
        new CheckReport(result, plan, tables, statistics)
            .Show(parsed.GetValue(CommonOptions.Json), parsed.GetValue(CommandRunner.Verbose));
        return result.Finding is null ? ExitCode.Done : ExitCode.Failed;
    }
}
