using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Holdfast.Hosting;

public static class ClusterRegistration
{
    private const int LeastPoolThreads = 32;

    /// <summary>What every process of a cluster has: its settings, a clock, and the runs in Redis.</summary>
    public static IServiceCollection AddCluster(this IServiceCollection services, ClusterSettings settings)
    {
        // The pool grows slowly when the cores are busy, and a heartbeat must not wait for it.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, LeastPoolThreads), ports);

        services.TryAddSingleton(TimeProvider.System);
        return services
            .AddLogging()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(30))
            .AddSingleton(settings)
            .AddSingleton<IConnectionMultiplexer>(_ => ConnectionMultiplexer.Connect(RedisConnection.Options(settings)))
            .AddSingleton(provider => provider.GetRequiredService<IConnectionMultiplexer>().GetDatabase())
            .AddSingleton(provider => new RedisRuns(
                provider.GetRequiredService<IDatabase>(),
                settings.Prefix,
                provider.GetRequiredService<TimeProvider>(),
                provider.GetService<Fence>())
            {
                Objects = settings.Store?.Open(),
            })
            .AddSingleton<IRunDirectory>(provider => provider.GetRequiredService<RedisRuns>())
            .AddSingleton<OpenRunStore>(provider => provider.GetRequiredService<RedisRuns>().Open)
            .AddSingleton<RunSweeper>()
            .AddHostedService(provider => provider.GetRequiredService<RunSweeper>())
            .AddHostedService<HangUpHandler>()
            .AddHostedService<RedisWatch>();
    }
}
