using Holdfast.Results;
using Holdfast.Scenarios;

namespace Holdfast.Worker.Inputs;

/// <summary>Validates a run's upload, and puts it in the store in the form that every worker loads.</summary>
internal sealed class UploadPlanner(Guid run, IRunStore store, WorkerOptions options, TimeProvider clock)
{
    public const string UploadLost = "The store lost part of the upload as it arrived. Submit the scenario again. "
        + "If that fails too, check that HOLDFAST_STORE names the same place for every service.";

    /// <returns>The scenario is null for a sweep, whose points are loaded as they are needed.</returns>
    public async Task<(RunPlanned Answer, LoadedScenario? Scenario)> Plan(ScenarioUpload upload)
    {
        var start = clock.GetTimestamp();
        if (await UploadedFiles.Fetch(store, upload) is not { } files)
        {
            return (new RunPlanned(run, Plan: null, LoadSeconds: 0) { Errors = [UploadLost] }, null);
        }

        if (upload.Sweep is not null)
        {
            var answer = await new UploadedSweep(run, store, options).Plan(upload, files);
            return (answer with { LoadSeconds = clock.GetElapsedTime(start).TotalSeconds }, null);
        }

        var (scenario, errors, warnings) = UploadedScenario.Load(files, upload, options);
        var seconds = clock.GetElapsedTime(start).TotalSeconds;
        var plan = scenario is null ? null : await SaveInputs(scenario);
        return (new RunPlanned(run, plan, seconds) { Errors = errors, Warnings = warnings }, scenario);
    }

    /// <summary>Whether all that was put in the store for a plan is still there.</summary>
    public async Task<bool> HasWholeInputs(RunPlan plan)
    {
        foreach (var folder in plan.Points.DefaultIfEmpty(""))
        {
            if (await RunInputs.FindWhole(PointStore.Open(store, folder)) is null)
            {
                return false;
            }
        }

        return plan.Points.Count == 0 || (await store.List()).ContainsKey(Results.Sweeps.SweepRecord.FileName);
    }

    private async Task<RunPlan> SaveInputs(LoadedScenario scenario)
    {
        try
        {
            // A planner that was thought dead must not rewrite the files of a run that has since started.
            var inputs = await RunInputs.FindWhole(store)
                ?? await RunInputs.Save(store, run, ResolvedScenario.Of(scenario));
            return scenario.Plan with { ScenarioHash = inputs.Hash };
        }
        catch
        {
            scenario.Release();
            throw;
        }
    }
}
