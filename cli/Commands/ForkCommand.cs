using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Embedded;
using Holdfast.Scenarios;

namespace Holdfast.Cli.Commands;

internal sealed class ForkCommand : Command
{
    private readonly Argument<string> original = new("DIR")
    {
        Description = "The results folder of a run that set checkpoints.keep, or that was interrupted.",
    };

    private readonly ChangesOption changes = new();

    private readonly Option<string> folder =
        CommonOptions.Out("The folder for the fork's results (default: a new one under results/).");

    private readonly Option<int?> futures = CommonOptions.Count(
        "--futures",
        "Run this many iterations that share the past, and differ by chance from then on. It needs no checkpoint.",
        least: 1,
        ScenarioLoader.MostIterations);

    private readonly Option<int?> iteration = CommonOptions.Count(
        "--iteration",
        "With --futures: the iteration whose past they share (default: the first).",
        least: 1,
        int.MaxValue);

    private readonly Option<int?> step = CommonOptions.Count(
        "--step",
        "With --futures: the last step that they share (default: checkpoints.keep, or the end of a known history).",
        least: 1,
        int.MaxValue);

    public ForkCommand()
        : base("fork", "Branch a new run off a checkpoint, with changed parameters.")
    {
        Add(original);
        Array.ForEach<Option>([changes, futures, iteration, step], Add);
        Validators.Add(result =>
        {
            var needsFutures = (result.GetResult(iteration) ?? result.GetResult(step)) is not null;
            if (needsFutures && result.GetResult(futures) is null)
            {
                result.AddError("--iteration and --step need --futures.");
            }
        });
        Array.ForEach<Option>([CommonOptions.Workers, folder, CommonOptions.Force, CommonOptions.Json], Add);
        SetAction(Fork);
    }

    private async Task<int> Fork(ParseResult parsed, CancellationToken cancel)
    {
        var notices = new Notices();
        var from = parsed.GetRequiredValue(original);
        var results = parsed.GetValue(folder) ?? NewFolder.Called($"{new DirectoryInfo(from).Name}-fork");
        if (parsed.GetValue(futures) is { } count)
        {
            var problems = new Problems();
            var source = new Futures(from, count, changes.Read(parsed))
                .ToScenario(parsed.GetValue(iteration), parsed.GetValue(step), problems)
                ?? throw new BadInputException(problems);
            return await new ScenarioRun(parsed, source, results, from).Finish(cancel);
        }

        var request = new ForkRequest(from, changes.Read(parsed), results)
        {
            MayOverwrite = parsed.GetValue(CommonOptions.Force),
            Command = TypedCommand.Of(parsed),
            OnWarning = notices.Show,
            ChosenWorkers = parsed.GetValue(CommonOptions.Workers),
        };
        Interruption.OfferToResume(results);
        var summary = await notices.ShowDuring(show => EmbeddedRun.Fork(request with { OnProgress = show }, cancel));
        return await RunEnding.InFolder(summary, results, notices).Show(parsed, cancel.IsCancellationRequested);
    }
}
