using Holdfast.CheckpointStore;
using Holdfast.Coordinator.Jobs;
using Holdfast.Hosting;
using Holdfast.Worker;
using MassTransit;

namespace Holdfast.Embedded;

/// <summary>Hosts what a run of jobs needs. A single iteration is spared the time that it takes to start.</summary>
internal static class JobServices
{
    public static async Task Connect(IBus bus, WorkerPool pool, FencedFolder store, RunPlan plan)
    {
        var leadership = new SoleLeadership();
        var inbox = new ReportInbox(leadership);
        var saga = new JobsSaga(TimeProvider.System, inbox);
        await Task.WhenAll(
            bus.ConnectQueue(nameof(JobsSaga), queue =>
            {
                queue.StateMachineSaga(saga, new InMemorySagaRepository<JobState>());
                queue.Instance(inbox);
                queue.Instance(new LeaseConsumer(pool));
            }),
            bus.ConnectConsumerQueue(new PartsConsumer(_ => store, leadership, writeFile: store.WriteAt)));
        if (plan.Replication.Mode != ReplicationMode.None)
        {
            await ConnectVoter(bus);
        }
    }

    /// <summary>Apart, so that a run with no replicas does not load the voter's assembly.</summary>
    private static async Task ConnectVoter(IBus bus) =>
        await bus.ConnectConsumerQueue(new ReplicaVoter.LeaseVoteConsumer(new SoleLeadership()));
}
