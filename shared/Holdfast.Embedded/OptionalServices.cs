using Holdfast.CheckpointStore;
using Holdfast.Coordinator.Checkpoints;
using Holdfast.Coordinator.Jobs;
using Holdfast.Coordinator.Reviews;
using Holdfast.Coordinator.Scheduling;
using Holdfast.HeartbeatMonitor;
using Holdfast.Hosting;
using Holdfast.LoadBalancer;
using Holdfast.Profiler.Keeping;
using Holdfast.StragglerSpeculator;
using Holdfast.Worker;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Liveness;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Embedded;

/// <summary>
/// The services that only some runs need. Each adds to the time that a small run takes, so the plan decides which
/// start.
/// </summary>
internal sealed class OptionalServices(
    IServiceProvider provider,
    FencedFolder store,
    RunReviewer reviewer,
    FolderRequest request) : IAsyncDisposable
{
    private readonly IBus bus = provider.GetRequiredService<IBus>();
    private readonly WorkerPool pool = provider.GetRequiredService<WorkerPool>();
    private readonly SoleLeadership leadership = new();
    private readonly List<IDisposable> started = [];
    private IAsyncDisposable? monitor;

    public async Task Start(RunSubmitted submission, RunPlan plan)
    {
        var isEnsemble = plan.Iterations > 1 || plan.NeedsJobs();
        var mayHaveRounds = submission.IsResumed || Parallelism.CutsIterations(plan, request.Workers);
        var isReplicated = plan.Replication.Mode != ReplicationMode.None;
        var isAdvised = request.Advisor is null && mayHaveRounds && plan.Tiles > 1;
        var mayHaveIdleWorker = plan.Speculation.Spares > 0 || isEnsemble || plan.Tiles < request.Workers;
        var mayBackUp =
            request.Advisor is null && plan.Speculation.IsEnabled && request.Workers > 1 && mayHaveIdleWorker;

        // A thread dies only when the scenario says so.
        var expectsDeaths = plan.Faults.Any(fault => fault.Kind == RehearsalKind.Kill);

        (bool IsNeeded, Func<Task> Start)[] services =
        [
            (isEnsemble, StartJobs),
            (plan.IsSequential(), () => Connect(new Coordinator.Batches.BatchConsumer(_ => store, leadership))),
            (plan.Study is not null, () => Connect(new Profiler.Jobs.JobCostConsumer(leadership))),
            (mayHaveRounds, () => Connect(new CheckpointConsumer(_ => store, leadership))),
            (isReplicated, StartVoter),
            (plan.Cpu.Policy != CpuPolicy.None, () => Connect(new ResourceManager.ShareConsumer(leadership))),
            (isAdvised, () => StartProfiler(balances: plan.Balancing != BalancingPolicy.None && request.Workers > 1)),
            (mayBackUp && (isAdvised || isEnsemble), () => Connect(new StragglerConsumer(leadership))),
            (request.Advisor is not null, () => bus.ConnectQueue("Advisor", queue => queue.Instance(request.Advisor))),
            (expectsDeaths, StartMonitor),
            (mayBackUp && isAdvised && !expectsDeaths, StartHeartbeats),
        ];
        await Task.WhenAll(services.Where(service => service.IsNeeded).Select(service => service.Start()));
    }

    public async ValueTask DisposeAsync()
    {
        started.ForEach(service => service.Dispose());
        if (monitor is not null)
        {
            await monitor.DisposeAsync();
        }
    }

    private Task Connect<T>(T consumer)
        where T : class, IConsumer => bus.ConnectConsumerQueue(consumer);

    private Task StartJobs()
    {
        var inbox = new ReportInbox(leadership);
        var saga = new JobsSaga(TimeProvider.System, _ => store, inbox);
        return Task.WhenAll(
            bus.ConnectQueue(nameof(JobsSaga), queue =>
            {
                queue.StateMachineSaga(saga, new InMemorySagaRepository<JobState>());
                queue.Instance(inbox);
                queue.Instance(new OrderConsumer(pool));
            }),
            Connect(new PartsConsumer(_ => store, leadership, writeFile: store.WriteAt)));
    }

    private Task StartVoter()
    {
        var voter = new ReplicaVoter.BallotConsumer(bus, leadership, TimeProvider.System);
        started.Add(voter);
        return Task.WhenAll(Connect(voter), Connect(new ReplicaVoter.LeaseVoteConsumer(leadership)));
    }

    /// <summary>They share a queue, since each acts only on what the one before has said.</summary>
    private Task<HostReceiveEndpointHandle> StartProfiler(bool balances) => bus.ConnectQueue(nameof(Profiler), queue =>
    {
        var library = KnowledgeLibrary.InUsersCache(hasSpareCore: request.Workers < Environment.ProcessorCount);
        queue.Instance(provider.GetRequiredService<OutlookCache>());
        queue.Instance(new Profiler.RoundConsumer(leadership, new Profiler.Machines.WorkerSpeeds(), library));
        if (balances)
        {
            queue.Instance(new BalanceConsumer(leadership));
        }
    });

    private Task StartHeartbeats()
    {
        var heartbeats = new Heartbeats(pool, bus);
        started.Add(heartbeats);
        return heartbeats.StartAsync(CancellationToken.None);
    }

    private async Task StartMonitor()
    {
        await Connect(new ProbeConsumer(pool, provider.GetRequiredService<IWorkerLinks>(), bus));
        monitor = await HeartbeatMonitorService.Connect(bus, TimeProvider.System);

        // A roster from before the first heartbeats would declare the workers dead.
        var allHeard = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await Connect(new RosterRelay(reviewer, request.Workers, allHeard));
        await StartHeartbeats();
        await allHeard.Task;
    }

    private sealed class RosterRelay(RunReviewer reviewer, int workers, TaskCompletionSource allHeard)
        : IConsumer<RosterPublished>
    {
        public Task Consume(ConsumeContext<RosterPublished> context)
        {
            reviewer.Observe(context.Message);
            if (context.Message.Workers.Count == workers)
            {
                allHeard.TrySetResult();
            }

            return Task.CompletedTask;
        }
    }
}
