using System.Collections.Concurrent;
using Holdfast.Results;
using Holdfast.Scenarios;

namespace Holdfast.Worker.Inputs;

/// <summary>
/// The models that this process has loaded, shared by its workers: one for each run, or point of a sweep.
/// </summary>
public sealed class ScenarioCache(OpenRunStore openStore, WorkerOptions options, BackgroundWork background)
{
    private readonly ConcurrentDictionary<(Guid Run, string Folder), Task<LoadedScenario>> loaded = new();
    private readonly Lock gate = new();

    /// <summary>Loads a point from its folder. Null where points have to be fetched from the store.</summary>
    public Func<string, LoadedScenario>? LoadPoint { get; set; }

    /// <summary>One that is here already stays, since copies may be running it.</summary>
    public void Put(Guid run, LoadedScenario scenario, string folder)
    {
        if (!loaded.TryAdd((run, folder), Task.FromResult(scenario)))
        {
            scenario.Release();
        }
    }

    public void Remove(Guid run) => KeepOnly(run, []);

    public void KeepOnly(Guid run, IReadOnlyCollection<string> folders)
    {
        foreach (var key in loaded.Keys.Where(key => key.Run == run && !folders.Contains(key.Folder)))
        {
            if (loaded.TryRemove(key, out var loading))
            {
                _ = loading.ContinueWith(
                    done => done.Result.Release(),
                    CancellationToken.None,
                    TaskContinuationOptions.OnlyOnRanToCompletion | TaskContinuationOptions.ExecuteSynchronously,
                    TaskScheduler.Default);
            }
        }
    }

    /// <summary>Loads it from the store if it is not here, or if the last attempt failed.</summary>
    /// <param name="folder">Empty unless the run is a sweep.</param>
    public Task<LoadedScenario> Get(Guid run, string folder = "")
    {
        lock (gate)
        {
            return loaded.TryGetValue((run, folder), out var known) && !known.IsFaulted
                ? known
                : loaded[(run, folder)] = background.Run(() => Fetch(run, folder));
        }
    }

    private async Task<LoadedScenario> Fetch(Guid run, string folder)
    {
        if (LoadPoint is not null)
        {
            return LoadPoint(folder);
        }

        var store = PointStore.Open(openStore(run), folder);
        var inputs = await store.GetJson<RunInputs>(ResultNames.Inputs);
        var files = await inputs.Fetch(store)
            ?? throw new StoreException(StoreTrouble.Damaged, "The run's scenario has changed in the store.");
        var (scenario, errors, _) = UploadedScenario.Load(files, new(ResultNames.Scenario, null, []), options);
        return scenario ?? throw new WorkerUnfitException($"It cannot load the scenario. {errors[0]}");
    }
}
