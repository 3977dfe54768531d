using Holdfast.Coordinator.Batches;
using Holdfast.Coordinator.Checkpoints;
using Holdfast.Coordinator.Jobs;
using Holdfast.Coordinator.Reviews;
using Holdfast.Coordinator.Rounds;
using Holdfast.Hosting;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Coordinator;

public static class CoordinatorService
{
    private const string Name = "coordinator";

    public static Task<int> Run() => ServiceHost.Run(Name, (services, settings) =>
    {
        var mostRuns = Variables.Integer("HOLDFAST_MAX_RUNS", fallback: 4, min: 1, max: 1000);
        _ = Task.Run(MessageWarmUp.Run);
        _ = Task.Run(MessageWarmUp.RunForStored<RunState>);
        _ = Task.Run(MessageWarmUp.RunForStored<JobState>);
        services.AddLease(Name);
        services.AddSingleton(new Admission(mostRuns, WorkerChoices.FromEnvironment()));
        services.AddSingleton<LatestRanking>();
        services.AddSingleton<Quarantine>();
        services.AddSingleton<RunReviewer>();
        services.AddClusterBus(settings, bus =>
        {
            bus.AddCoordinator().RedisRepository();
            bus.AddSingleton<ReportInbox>();
            bus.AddConsumer<ReportInbox>();
            bus.AddSagaStateMachine<JobsSaga, JobState>((context, saga) => saga.UseInMemoryOutbox(context))
                .RedisRepository();
            bus.AddSingleton<BatchConsumer>();
            bus.AddConsumer<BatchConsumer>();
            bus.AddConsumer<RosterConsumer>();
            bus.AddConsumer<RankingConsumer>();
            bus.AddConsumer<OutlookCache>();
        });
        services.AddHostedService(provider => provider.GetRequiredService<RunReviewer>());
    });

    /// <returns>The saga, for the host to give a repository.</returns>
    public static ISagaRegistrationConfigurator<RunState> AddCoordinator(this IBusRegistrationConfigurator bus)
    {
        bus.AddSingleton<OutlookCache>();
        bus.AddSingleton<ShardInbox>();
        bus.AddConsumer<ShardInbox>();
        bus.AddSingleton<MergeConsumer>();
        bus.AddConsumer<MergeConsumer>();
        return bus.AddSagaStateMachine<RunSaga, RunState>((context, saga) => saga.UseInMemoryOutbox(context));
    }
}
