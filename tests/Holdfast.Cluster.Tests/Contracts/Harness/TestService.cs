using System.Collections.Concurrent;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StackExchange.Redis;

namespace Holdfast.Cluster.Tests;

/// <summary>What would be a service's process, hosted in the tests' own.</summary>
internal sealed class TestService : IAsyncDisposable
{
    private readonly IHost host;
    private readonly LogCatcher logs = new();
    private bool isStopped;

    private TestService(ClusterSettings? settings, Action<IServiceCollection>? configure)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Logging.AddProvider(logs).AddFilter("MassTransit", LogLevel.None);
        builder.Services.AddSingleton(typeof(Inbox<>));
        if (settings is not null)
        {
            builder.Services.AddCluster(settings);
        }

        configure?.Invoke(builder.Services);
        host = builder.Build();
    }

    public IBus Bus => Get<IBus>();

    public RedisRuns Runs => Get<RedisRuns>();

    public IDatabase Redis => Get<IDatabase>();

    public long? Token => Get<ILeadership>().Token;

    public IReadOnlyCollection<string> Logs => logs.Lines;

    /// <summary>Returns once its bus, if it has one, is ready to receive.</summary>
    /// <param name="settings">Null for a service that uses no server.</param>
    public static async Task<TestService> Start(ClusterSettings? settings, Action<IServiceCollection>? configure = null)
    {
        var service = new TestService(settings, configure);
        await service.host.StartAsync();
        if (service.host.Services.GetService<IBusControl>() is { } bus)
        {
            await Eventually.True(() => bus.CheckHealth().Status == BusHealthStatus.Healthy);
        }

        return service;
    }

    public T Get<T>()
        where T : notnull => host.Services.GetRequiredService<T>();

    public ConcurrentQueue<T> Received<T>() => Get<Inbox<T>>().Messages;

    public bool HasLogged(string text) => Logs.Any(line => line.Contains(text, StringComparison.Ordinal));

    public Task Publish<T>(T message)
        where T : class => Bus.Publish(message);

    public async Task<Guid> NewRun()
    {
        var run = Guid.NewGuid();
        await Runs.Create(run);
        return run;
    }

    /// <summary>All of its cluster's.</summary>
    public async Task<string[]> Keys() =>
        (string[])(await Redis.ExecuteAsync("KEYS", $"{Get<ClusterSettings>().Prefix}:*"))!;

    public async ValueTask DisposeAsync()
    {
        if (!isStopped)
        {
            isStopped = true;
            await host.StopAsync();
            await ((IAsyncDisposable)host).DisposeAsync();
        }
    }
}
