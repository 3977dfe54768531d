using System.Net;
using Holdfast.Cli.Display;
using Holdfast.Cli.Remote;
using Holdfast.Embedded;
using Holdfast.Embedded.Sweeps;
using Holdfast.Results.Sweeps;
using Holdfast.Scenarios;
using Holdfast.Scenarios.Sweeps;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Scenarios;

namespace Holdfast.Cli.Sweeps;

/// <summary>A sweep that is one run on a cluster, and the folder that its results are brought to.</summary>
internal sealed class RemoteSweep(SweepFolder sweep, GatewayClient gateway, Notices notices)
{
    private SweepRecord Record => sweep.Record;

    /// <summary>Downloads a stopped sweep into a folder that knows nothing of it.</summary>
    /// <returns>Null unless the sweep has completed.</returns>
    public static async Task<SweepComparison?> Fetch(
        GatewayClient gateway,
        RunSummary run,
        DownloadFolder results,
        CancellationToken cancel)
    {
        if (run.IsActive)
        {
            throw new CommandException(
                ExitCode.Failed,
                $"Run {run.Run} is going on. Wait for it, or suspend or cancel it.");
        }

        var record = await gateway.Sweep(run.Run, cancel) with { Cluster = gateway.Url };
        var request = new ResumeRequest(results.Folder) { MayOverwrite = results.MayOverwrite };
        using var sweep = SweepFolder.Claim(request, record, inputs: [], ResultNames.RunRecords);
        record.Arms.ForEach(arm => arm.Status = RunStatus.Running);
        await new RemoteSweep(sweep, gateway, new Notices()).Download(run, results.MayOverwrite, cancel);
        return run.Status == RunStatus.Completed ? await sweep.Compare() : null;
    }

    /// <summary>Starts or resumes its run, waits until that stops, and downloads what it has if it is over.</summary>
    /// <param name="arms">Null to read them from the folder, if they are needed.</param>
    public async Task<RunSummary> Finish(CheckedSweep? arms, int? workers, CancellationToken cancel)
    {
        var run = Record.Arms[0].Run is { } earlier ? await Find(earlier, cancel) : null;
        if (run is null or { IsFinal: true, Status: not RunStatus.Completed })
        {
            run = await Submit(arms ?? ReadSavedArms(cancel), workers, cancel);
        }
        else if (run is { IsActive: false, IsFinal: false } or { Asked: RunChange.Suspend, IsOver: false })
        {
            // Not cancelled by Ctrl-C, which would leave it unknown whether the run is going.
            await gateway.Change(run.Run, RunChange.Resume, workers, CancellationToken.None);
        }

        run = (await new RemoteRun(gateway, run.Run, notices).Wait(cancel)).Summary;
        if (run is { IsOver: true, IsBadInput: false, Arms.Count: > 0 })
        {
            await Download(run, mayOverwrite: true, cancel);
        }
        else
        {
            Record.Arms.ForEach(arm => arm.Status = run.Status);
            sweep.Save();
        }

        return run;
    }

    /// <returns>Null if the cluster never had it, or has let it expire.</returns>
    private async Task<RunSummary?> Find(Guid run, CancellationToken cancel)
    {
        try
        {
            return (await gateway.Status(run, cancel)).Summary;
        }
        catch (RefusedException refusal) when (refusal.Status == HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    private CheckedSweep ReadSavedArms(CancellationToken cancel)
    {
        var arms = Record.Arms.ConvertAll(arm => Arm.Saved(arm, sweep.InputsOf(arm)));
        return CheckedSweep.Of(
            arms,
            arm =>
            {
                cancel.ThrowIfCancellationRequested();
                return LoadResult.Of(new ScenarioSource(arm.SavedScenario!));
            },
            notices.Show);
    }

    private async Task<RunSummary> Submit(CheckedSweep arms, int? workers, CancellationToken cancel)
    {
        var id = Guid.NewGuid();
        foreach (var arm in Record.Arms)
        {
            arm.Run = id;
            arm.Status = RunStatus.Running;
        }

        sweep.Save();
        return (await gateway.Submit(id, Upload.Of(arms, Record), workers, cancel)).Summary;
    }

    private async Task Download(RunSummary run, bool mayOverwrite, CancellationToken cancel)
    {
        var theirs = await gateway.Sweep(run.Run, cancel);
        foreach (var (place, (arm, standing)) in Record.Arms.Zip(theirs.Arms).Index())
        {
            if (standing.Status != RunStatus.Queued)
            {
                var id = $"{run.Run}.{place + 1}";
                var results = new DownloadFolder(sweep.ResultsOf(arm), mayOverwrite);
                await new RunDownload(gateway, id, await gateway.Status(id, cancel)).Into(results, cancel);
            }

            arm.Status = standing.Status;
            arm.Digest = standing.Digest;
            arm.Jobs = standing.Jobs;
        }

        sweep.Save();
    }
}
