using System.Collections.Concurrent;
using Holdfast.Results;

namespace Holdfast.Worker.Scenarios;

/// <summary>The models that this process has loaded, one for each run, shared by its workers.</summary>
public sealed class ScenarioShelf(OpenRunStore openStore, WorkerOptions options)
{
    private readonly ConcurrentDictionary<Guid, Task<LoadedScenario>> loaded = new();

    public void Put(Guid run, LoadedScenario scenario) => loaded[run] = Task.FromResult(scenario);

    public void Remove(Guid run)
    {
        if (loaded.TryRemove(run, out var loading))
        {
            _ = loading.ContinueWith(
                done => (done.Result.Model as IDisposable)?.Dispose(),
                CancellationToken.None,
                TaskContinuationOptions.OnlyOnRanToCompletion | TaskContinuationOptions.ExecuteSynchronously,
                TaskScheduler.Default);
        }
    }

    /// <summary>Loads it from the store if it is not here, or if the last attempt failed.</summary>
    public Task<LoadedScenario> Get(Guid run) =>
        loaded.TryGetValue(run, out var known) && !known.IsFaulted ? known : loaded[run] = Task.Run(() => Fetch(run));

    /// <summary>Validates an upload, and puts it in the store in the form that every worker loads.</summary>
    internal async Task<(RunPlanned Answer, LoadedScenario? Scenario)> Plan(PlanRequested request, TimeProvider clock)
    {
        var (store, start) = (openStore(request.Run), clock.GetTimestamp());
        var items = (await store.List()).Keys.ToList();
        var files = new Dictionary<string, byte[]>();
        foreach (var name in items.Where(name => name.StartsWith(ScenarioUpload.Folder, StringComparison.Ordinal)))
        {
            files[name] = await store.Get(name);
        }

        var (scenario, errors, warnings) = UploadedScenario.Load(files, request.Upload, options);
        var seconds = clock.GetElapsedTime(start).TotalSeconds;
        RunPlan? plan = null;
        if (scenario is not null)
        {
            // A planner that was thought dead must not rewrite the files of a run that has since started.
            var inputs = (await store.List()).ContainsKey(ResultNames.Inputs)
                ? await store.GetJson<RunInputs>(ResultNames.Inputs)
                : await RunInputs.Save(store, request.Run, scenario);
            plan = scenario.Plan with { ScenarioHash = inputs.Hash };
        }

        return (new RunPlanned(request.Run, plan, seconds) { Errors = errors, Warnings = warnings }, scenario);
    }

    private async Task<LoadedScenario> Fetch(Guid run)
    {
        var store = openStore(run);
        var inputs = await store.GetJson<RunInputs>(ResultNames.Inputs);
        var files = await inputs.Fetch(store)
            ?? throw new StoreException(StoreTrouble.Damaged, "The run's scenario has changed in the store.");
        var (scenario, errors, _) =
            UploadedScenario.Load(files, new(ResultNames.Scenario, null, []), options);
        return scenario ?? throw new InvalidDataException($"A worker cannot load the scenario. {errors[0]}");
    }
}
