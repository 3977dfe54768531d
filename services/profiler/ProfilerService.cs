using Holdfast.Hosting;
using Holdfast.Profiler.Keeping;
using Holdfast.Profiler.Machines;
using Microsoft.Extensions.DependencyInjection;
using StackExchange.Redis;

namespace Holdfast.Profiler;

public static class ProfilerService
{
    private const string Name = "profiler";

    public static Task<int> Run() => ServiceHost.Run(Name, (services, settings) =>
    {
        var share = LearningBudget.ReadShare(LearningBudget.UsualShare);
        _ = Task.Run(MessageWarmUp.Run);
        services.AddLease(Name);
        services.AddSingleton(provider => new KnowledgeLibrary(
            new RedisKnowledgeStore(provider.GetRequiredService<IDatabase>(), settings.Prefix),
            new LearningBudget(share),
            TimeProvider.System));
        services.AddSingleton<RoundConsumer>();
        services.AddClusterBus(settings, bus =>
        {
            bus.AddMachineProfiling();
            bus.AddConsumer<RoundConsumer>();
        });
    });
}
