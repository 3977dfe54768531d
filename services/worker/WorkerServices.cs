using Holdfast.Engine;
using Holdfast.Hosting;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Liveness;
using MassTransit;

namespace Holdfast.Worker;

/// <summary>What the workers of a process are handed.</summary>
public sealed record WorkerServices(
    IBus Bus,
    OpenRunStore OpenStore,
    IWorkerLinks Links,
    ScenarioCache Scenarios,
    TimeProvider Clock,
    BackgroundWork BackgroundWork,
    WorkerOptions Options,
    WorkerKeys? Keys = null,
    RunSweeper? Sweeper = null)
{
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(200);

    internal IWorkDecorator? Decorator { get; init; }

    internal IRoundWork Decorate(ICountedWork work, WorkTerms terms) => Decorator?.Wrap(work, terms) ?? work;

    internal IStepper Decorate(Shard engine, WorkTerms terms)
    {
        HandlerWatch.OfProcess.Watch(engine, cause => _ = Report(new(terms.Run, FaultKind.SlowHandler, cause)));
        return Decorator?.Wrap(engine, terms) ?? engine;
    }

    /// <summary>Waits out a store that cannot be reached, for as long as the work is wanted.</summary>
    internal async Task<T> Retry<T>(Func<Task<T>> use, CancellationToken released)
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

    /// <inheritdoc cref="Retry{T}"/>
    internal Task Retry(Func<Task> use, CancellationToken released) => Retry(
        async () =>
        {
            await use();
            return true;
        },
        released);

    internal Task Report(RunFaulted? fault) => fault is null ? Task.CompletedTask : Bus.TryPublish(fault);
}
