using System.CommandLine;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;
using Holdfast.Embedded;
using Holdfast.Gateway.Dashboard;

namespace Holdfast.Cli.Commands;

internal sealed class RunCommand : ScenarioCommand
{
    private readonly Option<string> folder =
        CommonOptions.Out("The folder for the results (default: a new one under results/).");

    private readonly Option<bool> ui = new("--ui")
    {
        Description = "Print the address of a web page that shows the run as it goes.",
    };

    private readonly Option<string> preview = new("--preview")
    {
        Description = "Measure the approximate mode's error: run to this simulated time both ways, and compare.",
        HelpName = "TIME",
    };

    public RunCommand()
        : base("run", "Run a scenario and write its results.")
    {
        AddShortcut("seed", "The random seed (default: the scenario's, or else 1).");
        AddShortcut("iterations", "The number of iterations (independent replications) to run.");
        AddShortcut("first-iteration", "Start at this iteration. With --iterations 1, it repeats that one alone.");
        AddKeepGoing();
        this.AddRunOptions(folder);
        Add(ui);
        Add(preview);
        Validators.Add(result =>
        {
            Option[] clashing = [folder, ui, CommonOptions.Cluster];
            if (result.GetResult(preview) is not null
                && Array.Find(clashing, option => result.GetResult(option) is { Implicit: false }) is { } clash)
            {
                result.AddError($"--preview runs here and keeps no files, so it does not take {clash.Name}.");
            }
        });
        SetAction(
            (parsed, cancel) => parsed.GetValue(CommonOptions.Cluster) is null
                ? RunHere(parsed, cancel)
                : RunOnCluster(parsed, cancel));
    }

    /// <summary>A separate method, so that a run with no page does not load the web server.</summary>
    private static async Task<RunSummary> RunWithPage(
        RunRequest request,
        Notices notices,
        CancellationTokenSource interrupt)
    {
        await using var page = new LocalDashboard(request.Folder, interrupt.Cancel);
        Messages.Say($"Watch the run at {await page.Start()}");
        var summary = await notices.ShowDuring(
            show => EmbeddedRun.Run(request with { OnProgress = show + page.Show }, interrupt.Token));
        page.Show(summary);
        return summary;
    }

    private string FolderFor(ParseResult parsed, string scenario) =>
        parsed.GetValue(folder) ?? NewFolder.Called(NameOf(scenario));

    private async Task<int> RunHere(ParseResult parsed, CancellationToken cancel)
    {
        var source = SourceOf(parsed);
        var notices = new Notices();
        var until = parsed.GetValue(preview);
        var request = new RunRequest(source, until is null ? FolderFor(parsed, source.Path) : "")
        {
            MayOverwrite = parsed.GetValue(CommonOptions.Force),
            Command = TypedCommand.Of(parsed),
            OnWarning = notices.Show,
            Workers = parsed.CountThreads(),
        };
        if (until is not null)
        {
            return PreviewTable.Show(await Preview.Run(request, until, cancel), parsed.GetValue(CommonOptions.Json));
        }

        Interruption.OfferToResume(request.Folder);
        using var interrupt = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var summary = parsed.GetValue(ui)
            ? await RunWithPage(request, notices, interrupt)
            : await notices.ShowDuring(show => EmbeddedRun.Run(request with { OnProgress = show }, cancel));
        return await RunEnding.InFolder(summary, request.Folder, notices)
            .Show(parsed, interrupt.IsCancellationRequested);
    }

    private async Task<int> RunOnCluster(ParseResult parsed, CancellationToken cancel)
    {
        using var gateway = ClusterCommand.Connect(parsed);
        var source = SourceOf(parsed);
        var notices = new Notices();
        var upload = await Task.Run(() => Upload.Of(source, notices.Show), cancel).WaitAsync(cancel);
        upload = upload with { Command = TypedCommand.Of(parsed) };

        var isDetached = parsed.GetValue(CommonOptions.Detach);
        var results = new DownloadFolder(FolderFor(parsed, source.Path), parsed.GetValue(CommonOptions.Force))
        {
            Inputs = upload.Inputs,
            Expected = upload.ResultFiles,
        };
        if (!isDetached)
        {
            results.Check();
        }

        var submitted = await gateway.Submit(Guid.NewGuid(), upload, parsed.GetValue(CommonOptions.Workers), cancel);
        if (parsed.GetValue(ui))
        {
            Messages.Say($"Watch the run at {gateway.Url.TrimEnd('/')}/#/runs/{submitted.Summary.Run}");
        }

        var run = new RemoteRun(gateway, submitted.Summary.Run, notices);
        return isDetached
            ? run.Detach(submitted, parsed.GetValue(CommonOptions.Json), parsed.GetValue(folder))
            : await (await run.Finish(results, cancel)).Show(parsed, cancel.IsCancellationRequested);
    }
}
