using Holdfast.Coordinator;
using Holdfast.Hosting;
using Holdfast.Worker;
using Holdfast.Worker.Scenarios;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Embedded;

/// <summary>The coordinator and the workers, joined by an in-memory bus, for one run.</summary>
internal sealed class EmbeddedServices : IAsyncDisposable
{
    private readonly string[] workers;
    private readonly RunWatch watch;
    private readonly ServiceProvider services;
    private readonly IBusControl bus;

    private EmbeddedServices(RunRequest request)
    {
        workers = [.. Enumerable.Range(1, request.Workers).Select(number => $"worker-{number}")];
        watch = new RunWatch(request.OnProgress);
        var store = new FolderStore(request.Folder);
        services = new ServiceCollection()
            .AddSingleton(TimeProvider.System)
            .AddSingleton<OpenRunStore>(_ => store)
            .AddSingleton(watch)
            .AddInMemoryBus(bus =>
            {
                bus.AddCoordinator();
                bus.AddWorkers(workers);
                bus.AddConsumer<RunWatch>();
            })
            .BuildServiceProvider();
        bus = services.GetRequiredService<IBusControl>();
    }

    public static async Task<EmbeddedServices> Start(RunRequest request)
    {
        var started = new EmbeddedServices(request);
        await started.bus.StartAsync();
        return started;
    }

    public async Task<RunSummary> Run(
        LoadedScenario scenario,
        DateTimeOffset startedAt,
        double loadSeconds,
        CancellationToken cancel)
    {
        var run = NewId.NextGuid();
        services.GetRequiredService<WorkerPool>().Host(run, scenario);
        await bus.Publish(
            new RunSubmitted(run, scenario.Plan, workers, startedAt, loadSeconds),
            CancellationToken.None);
        await using var cancelling =
            cancel.Register(() => bus.Publish(new CancelRequested(run), CancellationToken.None));
        return await watch.Ended;
    }

    public async ValueTask DisposeAsync()
    {
        await bus.StopAsync();
        await services.DisposeAsync();
    }
}
