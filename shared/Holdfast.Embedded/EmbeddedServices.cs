using Holdfast.CheckpointStore;
using Holdfast.Coordinator;
using Holdfast.Coordinator.Checkpoints;
using Holdfast.Coordinator.Reviews;
using Holdfast.HeartbeatMonitor;
using Holdfast.Hosting;
using Holdfast.Worker;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Liveness;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Embedded;

/// <summary>
/// All the services that one run needs, joined by an in-memory bus. Each queue adds to the time that a small run
/// takes, so those that it may never need are connected only when it might.
/// </summary>
internal sealed class EmbeddedServices : IAsyncDisposable
{
    /// <summary>The adaptive policy takes no checkpoint in a run's first two seconds.</summary>
    private static readonly TimeSpan ShortRun = TimeSpan.FromMilliseconds(1500);

    private static readonly TimeSpan RepeatPause = TimeSpan.FromMilliseconds(500);

    private readonly FolderRequest request;
    private readonly FencedFolder store;
    private readonly string[] workers;
    private readonly RunWatch watch;
    private readonly ServiceProvider services;
    private readonly IBusControl bus;
    private readonly Lazy<Task> checkpointStore;
    private IAsyncDisposable? monitor;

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
        checkpointStore = new(() => bus.ConnectConsumerQueue(new CheckpointConsumer(_ => store, new SoleLeadership())));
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
        _ = Task.Run(() => new RunSaga(TimeProvider.System));
        var started = new EmbeddedServices(request, new FencedFolder(new FolderStore(folder, ResultNames.WorkFolder)));
        await started.bus.StartAsync();
        return started;
    }

    private async Task<RunSummary> Run(HostedWork work, CancellationToken interrupt)
    {
        var submission = work.Submission;
        var plan = work.Plan;
        var pool = services.GetRequiredService<WorkerPool>();
        using var reviewer = new RunReviewer(bus, watch, new SoleLeadership(), new Admission(mostRuns: 1));
        watch.Heard += reviewer.Hear;
        var hasShares = plan.Cpu.Policy != CpuPolicy.None;
        reviewer.HasAdvisors = request.Advisor is not null || hasShares;
        using var heartbeats = new Heartbeats(pool, bus);
        services.GetRequiredService<ScenarioCache>().LoadPoint = work.LoadPoint;
        pool.Host(submission.Run, work.Scenario, plan.Points is [var first, ..] ? first : "");
        if (plan.Iterations > 1 || plan.Points.Count > 0)
        {
            await JobServices.Connect(bus, pool, store, plan);
        }

        using var voter = await ConnectVoter(plan);
        await (hasShares ? ConnectResourceManager() : Task.CompletedTask);
        var expectsDeaths = plan.Faults.Any(fault => fault.Kind == RehearsalKind.Kill);
        if (expectsDeaths)
        {
            await WatchForDeaths(pool, reviewer, heartbeats);
        }

        var checkpoints = plan.Checkpoints;
        if (submission.IsResumed
            || checkpoints is { Policy: CheckpointPolicy.Fixed } or { MaxLostSeconds: < 4 } or { KeptStep: not null })
        {
            await checkpointStore.Value;
        }

        if (request.Advisor is { } advisor)
        {
            await bus.ConnectQueue(nameof(request.Advisor), queue => queue.Instance(advisor));
        }

        watch.Latest = new RunSummary(submission.Run, RunStatus.Queued, submission.StartedAt);

        // Here a barrier is slow only while the cores are busy, and Ctrl-C should not wait for a long round.
        await bus.Publish(submission with { Workers = workers, LongestRoundSeconds = 0 }, CancellationToken.None);
        await reviewer.StartAsync(CancellationToken.None);
        var advising = request.Advisor is not null
            ? Task.CompletedTask
            : Advise(plan, reviewer, expectsDeaths ? null : heartbeats);
        await Accompany(submission.Run, interrupt);
        await advising;
        await reviewer.StopAsync(CancellationToken.None);
        return await watch.Stopped;
    }

    public async ValueTask DisposeAsync()
    {
        await (monitor?.DisposeAsync() ?? default);
        await bus.StopAsync();
        await store.Fence();
        await services.DisposeAsync();
    }

    private async Task Accompany(Guid run, CancellationToken interrupt)
    {
        if (await Task.WhenAny(watch.Stopped, Task.Delay(ShortRun, interrupt)) != watch.Stopped)
        {
            await checkpointStore.Value;
        }

        if (await Task.WhenAny(watch.Stopped, Task.Delay(Timeout.Infinite, interrupt)) != watch.Stopped)
        {
            // A run that is passing from one saga to the other hears no request.
            while (!watch.Stopped.IsCompleted)
            {
                await bus.Publish(new ChangeRequested(run, request.OnInterrupt), CancellationToken.None);
                await Task.WhenAny(watch.Stopped, Task.Delay(RepeatPause, CancellationToken.None));
            }
        }
    }

    /// <param name="heartbeats">Null if they are being sent already.</param>
    private async Task Advise(RunPlan plan, RunReviewer reviewer, Heartbeats? heartbeats)
    {
        using var patience = new CancellationTokenSource(ShortRun);
        var idleCore = plan.Balancing == BalancingPolicy.SelfClustering
            ? Task.CompletedTask
            : Advisors.WaitForIdleCore(workers.Length, patience.Token);
        if (await Task.WhenAny(watch.Stopped, idleCore) == watch.Stopped)
        {
            await patience.CancelAsync();
            return;
        }

        await Advisors.Connect(bus, plan, workers.Length, services.GetRequiredService<OutlookCache>());
        reviewer.HasAdvisors = true;
        if (heartbeats is not null && Advisors.MaySpeculate(plan, workers.Length))
        {
            await heartbeats.StartAsync(CancellationToken.None);
        }
    }

    private async Task<IDisposable?> ConnectVoter(RunPlan plan) =>
        plan.Replication.Mode == ReplicationMode.None ? null : await ConnectVoter();

    /// <summary>Apart, so that a run with no replicas does not load the voter's assembly.</summary>
    private async Task<IDisposable> ConnectVoter()
    {
        var voter = new ReplicaVoter.BallotConsumer(bus, new SoleLeadership(), TimeProvider.System);
        await bus.ConnectConsumerQueue(voter);
        return voter;
    }

    private async Task ConnectResourceManager() =>
        await bus.ConnectConsumerQueue(new ResourceManager.ShareConsumer(new SoleLeadership()));

    /// <summary>A thread dies only when the scenario says so, and only then is a monitor worth its cost.</summary>
    private async Task WatchForDeaths(WorkerPool pool, RunReviewer reviewer, Heartbeats heartbeats)
    {
        await bus.ConnectConsumerQueue(new ProbeConsumer(pool, services.GetRequiredService<IWorkerLinks>(), bus));
        monitor = await HeartbeatMonitorService.Connect(bus, TimeProvider.System);

        // A roster from before the first heartbeats would declare the workers dead.
        var allHeard = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await bus.ConnectConsumerQueue(new RosterRelay(reviewer, workers.Length, allHeard));
        await heartbeats.StartAsync(CancellationToken.None);
        await allHeard.Task;
    }

    private sealed class RosterRelay(RunReviewer reviewer, int workers, TaskCompletionSource allHeard)
        : IConsumer<RosterPublished>
    {
        public Task Consume(ConsumeContext<RosterPublished> context)
        {
            reviewer.Hear(context.Message);
            if (context.Message.Workers.Count == workers)
            {
                allHeard.TrySetResult();
            }

            return Task.CompletedTask;
        }
    }
}
