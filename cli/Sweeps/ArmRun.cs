using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;
using Holdfast.Embedded;
using Holdfast.Embedded.Sweeps;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Sweeps;

/// <summary>Takes one arm from wherever it was left until its run stops.</summary>
internal sealed class ArmRun(SweepFolder sweep, ArmRecord arm, int? workers, Notices notices)
{
    private string Folder => sweep.ResultsOf(arm);

    private ScenarioSource Source => new(Path.Combine(sweep.InputsOf(arm), ResultNames.Scenario));

    public async Task<RunSummary> Here(CancellationToken cancel)
    {
        var request = new RunRequest(Source, Folder) { MayOverwrite = true, Command = sweep.Record.Command };
        request = request with { ChosenWorkers = workers };
        var hasBegun = arm.Status != RunStatus.Queued;
        Begin();
        return (hasBegun ? await ResumeHere(cancel) : null)
            ?? await notices.ShowDuring(show => EmbeddedRun.Run(request with { OnProgress = show }, cancel));
    }

    public async Task<RunSummary> On(GatewayClient gateway, CancellationToken cancel)
    {
        var upload = await Task.Run(() => Upload.Of(Source, onWarning: _ => { }), cancel).WaitAsync(cancel);
        upload = upload with { Command = sweep.Record.Command };
        async Task<RunSummary> Submit(Guid id)
        {
            arm.Run = id;
            Begin();
            return (await gateway.Submit(id, upload, workers, cancel)).Summary;
        }

        // Submitting an id again finds its run, or starts it if the cluster never had it or has let it expire.
        var run = arm.Run is { } earlier ? await Submit(earlier) : null;
        if (run is null or { IsFinal: true, Status: not RunStatus.Completed })
        {
            run = await Submit(Guid.NewGuid());
        }
        else if (run is { IsActive: false, IsFinal: false } or { Asked: RunChange.Suspend, IsOver: false })
        {
            // Not cancelled by Ctrl-C, which would leave it unknown whether the run is going.
            await gateway.Change(run.Run, RunChange.Resume, workers, CancellationToken.None);
        }

        var results = new DownloadFolder(Folder, MayOverwrite: true) { Expected = upload.ResultFiles };
        return (await new RemoteRun(gateway, run.Run, notices).Finish(results, cancel)).Summary;
    }

    private void Begin()
    {
        arm.Status = RunStatus.Running;
        sweep.Save();
    }

    /// <returns>Null if the arm must start afresh, which gives the same results.</returns>
    private async Task<RunSummary?> ResumeHere(CancellationToken cancel)
    {
        var request = new ResumeRequest(Folder) { ChosenWorkers = workers };
        try
        {
            return await notices.ShowDuring(show => EmbeddedRun.Resume(request with { OnProgress = show }, cancel));
        }
        catch (BadInputException bad)
        {
            Messages.Say($"{Folder}: {bad.Problems.Listed[0].Cause} The arm starts afresh.");
            return null;
        }
    }
}
