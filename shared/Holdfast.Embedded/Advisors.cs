using Holdfast.Coordinator.Checkpoints;
using Holdfast.Hosting;
using Holdfast.LoadBalancer;
using Holdfast.Profiler.Keeping;
using Holdfast.StragglerSpeculator;
using MassTransit;

namespace Holdfast.Embedded;

/// <summary>Hosts the profiler, the load-balancer and the straggler-speculator for one run.</summary>
internal static class Advisors
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    /// <summary>Whether any copy could get a backup, so that heartbeats are worth sending.</summary>
    public static bool MaySpeculate(RunPlan plan, int workers) => plan.Speculation.IsEnabled
        && workers > 1
        && (plan.Speculation.Spares > 0 || plan.Iterations > 1 || plan.Points.Count > 0 || plan.Tiles < workers);

    /// <summary>
    /// Starting them takes a core for a tenth of a second, which a short run that uses every core would feel. A run
    /// that leaves a core idle can spare it, and may well be idle because it needs them.
    /// </summary>
    public static async Task WaitForIdleCore(int workers, CancellationToken giveUp)
    {
        for (var isIdle = false; !isIdle;)
        {
            var start = TimeProvider.System.GetTimestamp();
            var cpu = Environment.CpuUsage.TotalTime;
            await Task.Delay(Glance, giveUp);
            var cores = (Environment.CpuUsage.TotalTime - cpu) / TimeProvider.System.GetElapsedTime(start);
            isIdle = workers > 1 && cores < Environment.ProcessorCount - 0.5;
        }
    }

    /// <summary>They share one queue, since each only acts on what the one before has said.</summary>
    public static Task Connect(IBus bus, RunPlan plan, int workers, OutlookCache outlooks) =>
        bus.ConnectQueue(nameof(Advisors), queue => AddConsumers(queue, plan, workers, outlooks));

    private static void AddConsumers(IReceiveEndpointConfigurator queue, RunPlan plan, int workers, OutlookCache board)
    {
        var leadership = new SoleLeadership();
        var library = KnowledgeLibrary.InUsersCache(hasSpareCore: workers < Environment.ProcessorCount);
        queue.Instance(board);
        queue.Instance(new Profiler.RoundConsumer(leadership, new Profiler.Machines.WorkerSpeeds(), library));
        if (plan.Balancing != BalancingPolicy.None && workers > 1)
        {
            queue.Instance(new BalanceConsumer(leadership));
        }

        if (MaySpeculate(plan, workers))
        {
            queue.Instance(new StragglerConsumer(leadership));
        }
    }
}
