using System.Globalization;
using Holdfast.Hosting;
using Holdfast.Results;
using Holdfast.Results.Sweeps;
using Holdfast.Scenarios;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Scenarios;
using MassTransit;

namespace Holdfast.Embedded.Sweeps;

/// <summary>Runs all of a sweep's arms in this process, as the points of one run.</summary>
/// <param name="request">Its folder is the sweep's.</param>
internal sealed class EmbeddedSweep(SweepFolder sweep, ResumeRequest request)
{
    private readonly FolderStore store = new(sweep.Folder, ResultNames.WorkFolder);

    private SweepRecord Record => sweep.Record;

    /// <summary>Saves the arms' scenarios in a folder that has just been claimed.</summary>
    public static async Task Begin(SweepFolder sweep, CheckedSweep arms)
    {
        try
        {
            await arms.Save(new FolderStore(sweep.Folder, ResultNames.WorkFolder), NewId.NextGuid(), sweep.Record);
        }
        catch (StoreException error)
        {
            throw ResultFolder.Unwritable(sweep.Folder, error);
        }

        // The record comes last, so a folder that has one can be resumed.
        sweep.Save();
    }

    /// <summary>Goes on from the newest checkpoint, if there is one, until the run stops.</summary>
    public async Task<RunSummary> Run(CancellationToken interrupt)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var summary = await EmbeddedServices.Host(request, sweep.Folder, () => Prepare(interrupt), interrupt);
        if (summary.IsBadInput)
        {
            return summary;
        }

        await ArmSummaries.Update(Record, summary, store);
        for (var place = 0; summary.IsOver && place < Record.Arms.Count; place++)
        {
            if (Record.Arms[place].Status != RunStatus.Queued && await Conclude(summary, place) is { } obstacle)
            {
                summary = summary with { Status = RunStatus.Suspended, Digest = null, Error = obstacle };
                await ArmSummaries.Update(Record, summary, store);
            }
        }

        sweep.Save();
        return summary;
    }

    private async Task<HostedWork> Prepare(CancellationToken interrupt)
    {
        var startedAt = DateTimeOffset.UtcNow;
        var inputs = new List<RunInputs>();
        foreach (var arm in Record.Arms)
        {
            inputs.Add(await EarlierRun.ReadInputs(sweep.ResultsOf(arm)));
        }

        var first = await Task.Run(() => Load(Record.Arms[0].Folder), interrupt).WaitAsync(interrupt);
        var plan = CheckedSweep.Plan(first.Plan, Record, inputs.Select(each => each.Hash));
        var isResumed = Record.Arms.Exists(arm => arm.Status != RunStatus.Queued);
        await MarkRunning();

        var run = inputs[0].Run;
        var submission = new RunSubmitted(run, startedAt, MostWorkers: null)
        {
            Command = Record.Command,
            IsResumed = isResumed,
            Planned = new(run, plan, (DateTimeOffset.UtcNow - startedAt).TotalSeconds),
        };
        return new HostedWork(submission, first) { LoadPoint = Load };
    }

    private LoadedScenario Load(string folder)
    {
        var path = Path.Combine(sweep.Folder, folder, ResultNames.Scenario);
        return ValidScenario.Load(new ScenarioSource(path) { ExtraModels = request.ExtraModels });
    }

    /// <summary>A resume writes every arm's tables out again, so none is whole meanwhile.</summary>
    private async Task MarkRunning()
    {
        foreach (var arm in Record.Arms)
        {
            arm.Status = RunStatus.Running;
            arm.Digest = null;
            await PointStore.Open(store, arm.Folder).Delete(ResultNames.Summary);
        }

        sweep.Save();
    }

    /// <returns>Why the arm's summaries could not be written, or null if they were.</returns>
    private async Task<string?> Conclude(RunSummary summary, int place)
    {
        var folder = sweep.ResultsOf(Record.Arms[place]);
        var own = await ArmSummaries.Of(summary, store, Record, place);
        using var work = WorkFolder.Lock(folder);
        var written = await new RunConclusion(work) { Sweep = store }.Write(own);
        return written.Status == own.Status ? null : written.Error;
    }
}
