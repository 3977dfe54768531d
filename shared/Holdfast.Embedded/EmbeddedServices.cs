using Holdfast.Coordinator;
using Holdfast.Coordinator.Reviews;
using Holdfast.Coordinator.Rounds;
using Holdfast.Hosting;
using Holdfast.Worker;
using Holdfast.Worker.Inputs;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Embedded;

/// <summary>The coordinator and the workers of one run, joined by an in-memory bus.</summary>
internal sealed class EmbeddedServices : IAsyncDisposable
{
    private static readonly TimeSpan RepeatPause = TimeSpan.FromMilliseconds(500);

    private readonly FolderRequest request;
    private readonly FencedFolder store;
    private readonly string[] workers;
    private readonly RunWatch watch;
    private readonly ServiceProvider services;
    private readonly IBusControl bus;

    private EmbeddedServices(FolderRequest request, FencedFolder store)
    {
        this.request = request;
        this.store = store;
        workers = [.. Enumerable.Range(1, request.Workers).Select(number => $"worker-{number}")];
        watch = new RunWatch(request.OnProgress);
        services = new ServiceCollection()
            .AddSingleton(TimeProvider.System)
            .AddSingleton<ILeadership>(new SoleLeadership())
            .AddSingleton<OpenRunStore>(_ => store)
            .AddSingleton(watch)
            .AddTelemetry("holdfast", $"{Environment.MachineName}-{Environment.ProcessId}")
            .AddInMemoryBus(bus =>
            {
                bus.AddCoordinator().InMemoryRepository();
                bus.AddWorkerThreads(workers);
                bus.AddConsumer<RunWatch>();
            })
            .BuildServiceProvider();
        bus = services.GetRequiredService<IBusControl>();
    }

    /// <summary>Runs until the run stops. Nothing writes to the folder once this has returned.</summary>
    public static async Task<RunSummary> Host(
        FolderRequest request,
        string folder,
        Func<Task<HostedWork>> prepare,
        CancellationToken interrupt)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(request.Workers, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(request.Workers, FolderRequest.MostWorkers);

        // Starting the bus takes as long as reading most scenarios, so the two overlap.
        var preparing = prepare();
        await using var services = await Start(request, folder);
        return await services.Run(await preparing, interrupt);
    }

    private static async Task<EmbeddedServices> Start(FolderRequest request, string folder)
    {
        // Building the state machine once on another thread loads its types while this one sets up the bus.
        _ = Task.Run(() => new RunSaga(TimeProvider.System, null!, null!, null!));
        var started = new EmbeddedServices(request, new FencedFolder(new FolderStore(folder, ResultNames.WorkFolder)));
        await started.bus.StartAsync();
        return started;
    }

    public async ValueTask DisposeAsync()
    {
        await bus.StopAsync();
        await store.Fence();
        await services.DisposeAsync();
    }

    private async Task<RunSummary> Run(HostedWork work, CancellationToken interrupt)
    {
        var submission = work.Submission with { Workers = workers, MostWorkers = request.ChosenWorkers };
        var firstPoint = work.Plan.Points is [var first, ..] ? first : "";
        services.GetRequiredService<ScenarioCache>().LoadPoint = work.LoadPoint;
        services.GetRequiredService<WorkerPool>().Host(submission.Run, work.Scenario, firstPoint);

        using var reviewer = new RunReviewer(bus, watch, new SoleLeadership(), new Admission(mostRuns: 1));
        watch.Heard += reviewer.Observe;
        await using var optional = new OptionalServices(services, store, reviewer, request);
        await optional.Start(submission, work.Plan);
        watch.Latest = new RunSummary(submission.Run, RunStatus.Queued, submission.StartedAt);

        // Here a barrier is slow only while the cores are busy, and Ctrl-C should not wait for a long round.
        await bus.Publish(submission with { LongestRoundSeconds = 0 }, CancellationToken.None);
        await reviewer.StartAsync(CancellationToken.None);
        await Task.WhenAny(watch.Stopped, Task.Delay(Timeout.Infinite, interrupt));

        // A run that is passing from one saga to the other hears no request, so it is repeated.
        while (!watch.Stopped.IsCompleted)
        {
            await bus.Publish(new ChangeRequested(submission.Run, request.OnInterrupt), CancellationToken.None);
            await Task.WhenAny(watch.Stopped, Task.Delay(RepeatPause, CancellationToken.None));
        }

        await reviewer.StopAsync(CancellationToken.None);
        return await watch.Stopped;
    }
}
