using Holdfast.Hosting;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Rehearsal;
using MassTransit;

namespace Holdfast.Worker;

/// <summary>Ends a worker at once, as a rehearsed fault.</summary>
public delegate void KillWorker(WorkerPool pool, string worker);

/// <summary>What the workers of a process are handed.</summary>
public sealed record WorkerServices(
    IBus Bus,
    OpenRunStore OpenStore,
    IWorkerLinks Links,
    ScenarioCache Scenarios,
    KillWorker Kill,
    TimeProvider Clock,
    BackgroundWork BackgroundWork,
    WorkerOptions Options,
    RehearsedMachine? RehearsedMachine = null,
    WorkerKeys? Keys = null,
    RunSweeper? Sweeper = null)
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(200);

    /// <summary>Waits out a store that cannot be reached, for as long as the work is wanted.</summary>
    internal async Task<T> Persist<T>(Func<Task<T>> use, CancellationToken released)
    {
        while (true)
        {
            try
            {
                return await use();
            }
            catch (StoreException trouble) when (trouble.Trouble == StoreTrouble.Unavailable)
            {
                await Task.Delay(RetryPause, Clock, released);
            }
        }
    }

    /// <inheritdoc cref="Persist{T}"/>
    internal Task Persist(Func<Task> use, CancellationToken released) => Persist(
        async () =>
        {
            await use();
            return true;
        },
        released);

    internal Task Report(RunFaulted? fault) => fault is null ? Task.CompletedTask : Bus.TryPublish(fault);
}
