using Holdfast.Hosting;
using Holdfast.Profiler.Jobs;
using Holdfast.Profiler.Keeping;
using Holdfast.Profiler.Machines;
using Microsoft.Extensions.DependencyInjection;
using StackExchange.Redis;

namespace Holdfast.Profiler;

public static class ProfilerService
{
    public static Task<int> Run() => ServiceHost.RunWithLease("profiler", bus =>
    {
        var share = LearningBudget.ReadShare(LearningBudget.UsualShare);
        bus.AddSingleton<IKnowledgeStore>(provider => new RedisKnowledgeStore(
            provider.GetRequiredService<IDatabase>(),
            provider.GetRequiredService<ClusterSettings>().Prefix));
        bus.AddSingleton(new LearningBudget(share));
        bus.AddSingleton<KnowledgeLibrary>();
        bus.AddSingleton(new MachineRanking(Thresholds.FromEnvironment()));
        bus.AddSingleton<WorkerSpeeds>();
        bus.AddSingleton<MachineRecords>();
        bus.AddSingleton<PatternStore>();
        bus.AddConsumer<RosterConsumer>();
        bus.AddSingleton<JobCostConsumer>();
        bus.AddConsumer<JobCostConsumer>();
        bus.AddSingleton<RoundConsumer>();
        bus.AddConsumer<RoundConsumer>();
    });
}
