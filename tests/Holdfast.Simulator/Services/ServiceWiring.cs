using Holdfast.CheckpointStore;
using Holdfast.Coordinator.Checkpoints;
using Holdfast.Coordinator.Jobs;
using Holdfast.Coordinator.Reviews;
using Holdfast.Coordinator.Rounds;
using Holdfast.HeartbeatMonitor;
using Holdfast.LoadBalancer;
using Holdfast.Profiler.Keeping;
using Holdfast.ReplicaVoter;
using Holdfast.ResourceManager;
using Holdfast.Simulator.Bus;
using Holdfast.StragglerSpeculator;
using Microsoft.Extensions.Logging.Abstractions;

namespace Holdfast.Simulator.Services;

/// <summary>Puts each service's own consumers on a node, as its entry point puts them on the real bus.</summary>
internal static class ServiceWiring
{
    public static readonly IReadOnlyDictionary<string, Action<Node>> Leased = new SortedDictionary<string, Action<Node>>
    {
        ["coordinator"] = StartCoordinator,
        ["heartbeat-monitor"] = StartMonitor,
        ["checkpoint-store"] = StartCheckpointStore,
        ["profiler"] = StartProfiler,
        ["load-balancer"] = node => node.Add(new BalanceConsumer(node.Leadership)),
        ["straggler-speculator"] = node => node.Add(new StragglerConsumer(node.Leadership)),
        ["resource-manager"] = node => node.Add(new ShareConsumer(node.Leadership)),
        ["replica-voter"] = node => node.Add(
            new BallotConsumer(node.Bus, node.Leadership, node.Clock, node.Sweeper),
            new LeaseVoteConsumer(node.Leadership),
            new QuarantineConsumer(new Quarantine(node.Redis, node.Settings), node.Leadership, node.Clock)),
    };

    private static void StartCoordinator(Node node)
    {
        var outlooks = new OutlookCache();
        var quarantine = new Quarantine(node.Redis, node.Settings);
        var admission = new Admission(mostRuns: 4);
        var reviewer =
            new RunReviewer(node.Bus, node.Runs, node.Leadership, admission, ranking: null, quarantine, node.Clock);
        var inbox = new ReportInbox(node.Leadership, node.Sweeper);
        var shards = new ShardInbox(node.Leadership, node.Sweeper);
        new SagaQueue<RunState>(node, new RunSaga(node.Clock, node.OpenStore, shards, outlooks)).BindEvents();
        new SagaQueue<JobState>(node, new JobsSaga(node.Clock, node.OpenStore, inbox)).BindEvents();
        node.Add(inbox, shards, outlooks, new RosterConsumer(reviewer));
        node.Add(new Coordinator.Batches.BatchConsumer(node.OpenStore, node.Leadership, node.Sweeper));
        node.Add(new MergeConsumer(node.OpenStore, node.Leadership, node.Runs, node.Sweeper));
        node.Process.Repeat(RunReviewer.Interval, reviewer.ReviewAll);
    }

    private static void StartCheckpointStore(Node node)
    {
        node.Add(new CheckpointConsumer(node.OpenStore, node.Leadership, node.Runs));
        node.Add(new PartsConsumer(node.OpenStore, node.Leadership, node.Runs, node.Sweeper));
        var sweeper = new CheckpointSweeper(node.Runs, node.Leadership, node.Clock);
        node.Process.Repeat(CheckpointSweeper.Interval, sweeper.Sweep);
    }

    private static void StartMonitor(Node node)
    {
        var echoes = new EchoSender(node.Bus, node.Clock);
        var schedule = new RosterSchedule(HeartbeatMonitorService.Listening);
        var keeper =
            new RosterPublisher(node.Bus, echoes, schedule, node.Leadership, NullLogger<RosterPublisher>.Instance);
        node.Add(new MonitorConsumer(keeper));
        node.Process.Repeat(EchoSender.Interval, echoes.Send);
    }

    /// <summary>It forecasts without training, which runs on threads of its own.</summary>
    private static void StartProfiler(Node node)
    {
        var library = new KnowledgeLibrary(shelf: null, new LearningBudget(share: 0), node.Clock);
        node.Add(new Profiler.RoundConsumer(node.Leadership, new Profiler.Machines.WorkerSpeeds(), library));
    }
}
