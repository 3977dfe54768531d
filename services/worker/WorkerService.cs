using Holdfast.Hosting;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Liveness;
using Holdfast.Worker.Rehearsal;
using Holdfast.Worker.Shares;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Worker;

public static class WorkerService
{
    private const string ThreadsVariable = "HOLDFAST_THREADS";

    public static Task<int> Run() => ServiceHost.Run("worker", (services, settings) =>
    {
        StopDeadline.AddTo(services);
        var names = WorkerNames.OfThreads(settings.Name, CountThreads());
        services.AddSingleton(new WorkerOptions(AllowsFaults: Variables.Flag("HOLDFAST_ALLOW_FAULTS"))
        {
            AllowsCode = Variables.Flag("HOLDFAST_ALLOW_CODE"),
            OwnsProcess = names.Length == 1,
            CpuLimiter = CpuLimiters.FromEnvironment(settings.Name),
        });
        _ = Task.Run(WorkerWarmUp.Run);
        services.AddSingleton<WorkerKeys>();
        services.AddParcelTransport();
        services.AddSingleton<IWorkerLinks>(
            provider => ActivatorUtilities.CreateInstance<ParcelLinks>(provider, settings.Name));
        services.AddSingleton<KillWorker>((_, _) => ProcessHandle.KillCurrent());
        services.AddSingleton<PlanConsumer>();
        services.AddClusterBus(settings, bus =>
        {
            bus.AddWorkerPool(names);
            bus.AddConsumer<LeaseConsumer>();
            bus.AddConsumer<PlanConsumer>();
            bus.AddConsumer<ProbeConsumer>();
        });
        services.AddMachineWatch();
        services.AddHostedService<IdleCollector>();
        services.AddHostedService<Heartbeats>();
    });

    /// <summary>Workers that share this process, and so its memory. A rehearsed death ends only a thread.</summary>
    public static void AddWorkerThreads(this IBusRegistrationConfigurator bus, IReadOnlyList<string> names)
    {
        bus.AddSingleton(new WorkerOptions(AllowsFaults: true));
        bus.AddSingleton<IWorkerLinks, SharedMemoryLinks>();
        bus.AddSingleton<KillWorker>((pool, worker) => pool.Stop(worker));
        bus.AddWorkerPool(names);
    }

    private static int CountThreads() =>
        string.Equals(Variables.Text(ThreadsVariable), "cores", StringComparison.OrdinalIgnoreCase)
            ? Environment.ProcessorCount
            : Variables.Integer(ThreadsVariable, fallback: 1, min: 1, max: 1024);

    private static void AddMachineWatch(this IServiceCollection services)
    {
        Action pass = new FftPass().Run;
        if (RehearsedMachine.FromEnvironment() is { } rehearsed)
        {
            services.AddSingleton(rehearsed);
            pass = rehearsed.Wrap(pass, TimeProvider.System);
        }

        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<MachineWatch>(provider, pass));
        services.AddHostedService(provider => provider.GetRequiredService<MachineWatch>());
    }

    private static void AddWorkerPool(this IBusRegistrationConfigurator bus, IReadOnlyList<string> names)
    {
        bus.AddSingleton(BackgroundWork.OnThreadPool);
        bus.AddSingleton<ScenarioCache>();
        bus.AddSingleton<WorkerServices>();
        bus.AddSingleton(provider => new WorkerPool(names, provider.GetRequiredService<WorkerServices>()));
        bus.AddConsumer<RoundConsumer>();
    }
}
