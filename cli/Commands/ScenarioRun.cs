using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;
using Holdfast.Embedded;
using Holdfast.Gateway.Dashboard;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Commands;

/// <summary>
/// Runs a scenario here or on a cluster, and shows how it ended. A study is a scenario like any other.
/// </summary>
internal sealed class ScenarioRun(ParseResult parsed, ScenarioSource source, string? askedFolder, string usualName)
{
    private readonly Notices notices = new();

    /// <summary>Whether to offer a web page that follows the run.</summary>
    public bool HasPage { get; init; }

    /// <returns>The exit code.</returns>
    public Task<int> Finish(CancellationToken cancel) =>
        parsed.GetValue(CommonOptions.Cluster) is null ? RunHere(cancel) : RunOnCluster(cancel);

    public RunRequest RequestFor(string folder) => new(source, folder)
    {
        MayOverwrite = parsed.GetValue(CommonOptions.Force),
        Command = TypedCommand.Of(parsed),
        OnWarning = notices.Show,
        OnPlanned = FindingsText.AnnounceJobs,
        ChosenWorkers = parsed.GetValue(CommonOptions.Workers),
    };

    private async Task<int> RunHere(CancellationToken cancel)
    {
        var request = RequestFor(askedFolder ?? NewFolder.Called(usualName));
        Interruption.OfferToResume(request.Folder);
        using var interrupt = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var summary = HasPage
            ? await RunWithPage(request, interrupt)
            : await notices.ShowDuring(show => EmbeddedRun.Run(request with { OnProgress = show }, cancel));
        return await RunEnding.InFolder(summary, request.Folder, notices)
            .Show(parsed, interrupt.IsCancellationRequested);
    }

    /// <summary>A separate method, so that a run with no page does not load the web server.</summary>
    private async Task<RunSummary> RunWithPage(RunRequest request, CancellationTokenSource interrupt)
    {
        await using var page = new LocalDashboard(request.Folder, interrupt.Cancel);
        Messages.Say($"Watch the run at {await page.Start()}");
        var summary = await notices.ShowDuring(
            show => EmbeddedRun.Run(request with { OnProgress = show + page.Show }, interrupt.Token));
        page.Show(summary);
        return summary;
    }

    private async Task<int> RunOnCluster(CancellationToken cancel)
    {
        using var gateway = ClusterCommand.Connect(parsed);
        var upload = await Task.Run(() => Upload.Of(source, notices.Show), cancel).WaitAsync(cancel);
        upload = upload with { Command = TypedCommand.Of(parsed) };
        var isDetached = parsed.GetValue(CommonOptions.Detach);
        var folder = askedFolder ?? NewFolder.Called(usualName);
        var results = new DownloadFolder(folder, parsed.GetValue(CommonOptions.Force))
        {
            Inputs = upload.Inputs,
            Expected = upload.ResultFiles,
        };
        if (!isDetached)
        {
            results.Check();
        }

        var submitted = await gateway.Submit(Guid.NewGuid(), upload, parsed.GetValue(CommonOptions.Workers), cancel);
        if (HasPage)
        {
            Messages.Say($"Watch the run at {gateway.Url.TrimEnd('/')}/#/runs/{submitted.Summary.Run}");
        }

        var run = new RemoteRun(gateway, submitted.Summary.Run, notices);
        return isDetached
            ? run.Detach(submitted, parsed.GetValue(CommonOptions.Json), askedFolder)
            : await (await run.Finish(results, cancel)).Show(parsed, cancel.IsCancellationRequested);
    }
}
