using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Embedded;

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

    public ForkCommand()
        : base("fork", "Branch a new run off a checkpoint, with changed parameters.")
    {
        Add(original);
        Array.ForEach<Option>([changes, CommonOptions.Workers, folder, CommonOptions.Force, CommonOptions.Json], Add);
        SetAction(Fork);
    }

    private async Task<int> Fork(ParseResult parsed, CancellationToken cancel)
    {
        var notices = new Notices();
        var from = parsed.GetRequiredValue(original);
        var results = parsed.GetValue(folder) ?? NewFolder.Called($"{new DirectoryInfo(from).Name}-fork");
        var request = new ForkRequest(from, changes.Read(parsed), results)
        {
            MayOverwrite = parsed.GetValue(CommonOptions.Force),
            Command = TypedCommand.Of(parsed),
            OnWarning = notices.Show,
            Workers = parsed.CountThreads(),
        };
        Interruption.OfferToResume(results);
        var summary = await notices.ShowDuring(show => EmbeddedRun.Fork(request with { OnProgress = show }, cancel));
        return await RunEnding.InFolder(summary, results, notices).Show(parsed, cancel.IsCancellationRequested);
    }
}
