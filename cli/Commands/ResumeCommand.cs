using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;
using Holdfast.Cli.Sweeps;
using Holdfast.Embedded;
using Holdfast.Embedded.Sweeps;

namespace Holdfast.Cli.Commands;

internal sealed class ResumeCommand : Command
{
    private readonly Argument<string> target = new("DIR|RUN")
    {
        Description = "The results folder of the run or sweep. With --cluster, the run's id.",
    };

    private readonly Option<string> folder = CommonOptions.Out(
        "The folder for the results (default: DIR itself; with --cluster, a new one under results/).");

    public ResumeCommand()
        : base("resume", "Continue an interrupted run or sweep from its last checkpoint.")
    {
        Add(target);
        this.AddRunOptions(folder);
        SetAction((parsed, cancel) =>
            SweepFolder.HoldsSweep(parsed.GetRequiredValue(target)) ? ResumeSweep(parsed, cancel)
            : parsed.GetValue(CommonOptions.Cluster) is null ? ResumeHere(parsed, cancel)
            : ResumeOnCluster(parsed, cancel));
    }

    private async Task<int> ResumeSweep(ParseResult parsed, CancellationToken cancel)
    {
        var path = parsed.GetRequiredValue(target);
        CommandException Refusal(string message) => new(ExitCode.BadInput, $"{path}: {message}");
        if (parsed.GetValue(folder) is not null || parsed.GetValue(CommonOptions.Detach))
        {
            throw Refusal("A sweep goes on in its own folder, while you wait. Leave out --out and --detach.");
        }

        using var sweep = SweepFolder.Open(path);
        var isOnCluster = parsed.GetValue(CommonOptions.Cluster) is not null;

        // The token is sent only to an address that the user has typed, never to one found in a file.
        if (sweep.Record.HasArmsToRun && isOnCluster != (sweep.Record.Cluster is not null))
        {
            throw Refusal(sweep.Record.Cluster is { } url
                ? $"This sweep began on a cluster. Add --cluster {Messages.Quoted(url)}."
                : "This sweep did not begin on a cluster. Leave out --cluster.");
        }

        using var gateway = isOnCluster ? ClusterCommand.Connect(parsed) : null;
        return await new SweepRun(sweep, gateway, parsed, new Notices()).Finish(cancel);
    }

    private async Task<int> ResumeHere(ParseResult parsed, CancellationToken cancel)
    {
        var notices = new Notices();
        var request = new ResumeRequest(parsed.GetRequiredValue(target))
        {
            CopyTo = parsed.GetValue(folder),
            MayOverwrite = parsed.GetValue(CommonOptions.Force),
            OnWarning = notices.Show,
            ChosenWorkers = parsed.GetValue(CommonOptions.Workers),
        };
        var results = request.CopyTo ?? request.Folder;
        Interruption.OfferToResume(results);

        var summary = await notices.ShowDuring(show => EmbeddedRun.Resume(request with { OnProgress = show }, cancel));
        return await RunEnding.InFolder(summary, results, notices).Show(parsed, cancel.IsCancellationRequested);
    }

    private async Task<int> ResumeOnCluster(ParseResult parsed, CancellationToken cancel)
    {
        var id = ClusterCommand.ParseRun(parsed.GetRequiredValue(target));
        using var gateway = ClusterCommand.Connect(parsed);
        var isDetached = parsed.GetValue(CommonOptions.Detach);
        var results = new DownloadFolder(
            parsed.GetValue(folder) ?? NewFolder.Called($"{id}"),
            parsed.GetValue(CommonOptions.Force));
        if (!isDetached)
        {
            results.Check();
        }

        // A run that completed while nobody was watching has only its results left to give.
        var answer = await gateway.Status(id, cancel);
        if (answer.Summary.Status != RunStatus.Completed)
        {
            // Not cancelled by Ctrl-C, which would leave it unknown whether the run is going.
            var workers = parsed.GetValue(CommonOptions.Workers);
            answer = await gateway.Change(id, RunChange.Resume, workers, CancellationToken.None);
        }

        var run = new RemoteRun(gateway, id, new Notices());
        return isDetached
            ? run.Detach(answer, parsed.GetValue(CommonOptions.Json), parsed.GetValue(folder))
            : await (await run.Finish(results, cancel)).Show(parsed, cancel.IsCancellationRequested);
    }
}
