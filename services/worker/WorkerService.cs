using Holdfast.Hosting;
using Holdfast.Worker.Exchanges;
using Holdfast.Worker.Inputs;
using Holdfast.Worker.Liveness;
using Holdfast.Worker.Network;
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
        var allowsFaults = Variables.Flag("HOLDFAST_ALLOW_FAULTS");
        var machine = RehearsedMachine.FromEnvironment();
        services.AddSingleton(new WorkerOptions(allowsFaults)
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
        if (PeerSettings.FromEnvironment(settings) is { } peers)
        {
            services.AddSingleton(peers);
        }

        if (allowsFaults || machine is not null)
        {
            services.AddRehearsals((_, _) => ProcessHandle.KillCurrent(), machine);
        }

        services.AddSingleton<PlanConsumer>();
        services.AddClusterBus(settings, bus =>
        {
            bus.AddWorkerPool(names);
            bus.AddConsumer<OrderConsumer>();
            bus.AddConsumer<PlanConsumer>();
            bus.AddConsumer<ProbeConsumer>();
        });
        services.AddMachineWatch(machine);
        services.AddHostedService<IdleCollector>();
        services.AddHostedService<Heartbeats>();
    });

    /// <summary>Workers that share this process, and so its memory. A rehearsed death ends only a thread.</summary>
    public static void AddWorkerThreads(this IBusRegistrationConfigurator bus, IReadOnlyList<string> names)
    {
        bus.AddSingleton(new WorkerOptions(AllowsFaults: true));
        bus.AddSingleton<IWorkerLinks, SharedMemoryLinks>();
        bus.AddRehearsals((pool, worker) => pool.Stop(worker), machine: null);
        bus.AddWorkerPool(names);
    }

    private static int CountThreads() =>
        string.Equals(Variables.Text(ThreadsVariable), "cores", StringComparison.OrdinalIgnoreCase)
            ? Environment.ProcessorCount
            : Variables.Integer(ThreadsVariable, fallback: 1, min: 1, max: 1024);

    private static void AddRehearsals(
        this IServiceCollection services,
        Action<WorkerPool, string> kill,
        RehearsedMachine? machine) =>
        services.AddSingleton<IWorkDecorator>(provider => new Rehearsals(
            provider.GetRequiredService<IBus>(),
            provider.GetRequiredService<TimeProvider>(),
            worker => kill(provider.GetRequiredService<WorkerPool>(), worker),
            machine,
            provider.GetService<RunSweeper>()));

    private static void AddMachineWatch(this IServiceCollection services, RehearsedMachine? machine)
    {
        Action pass = new FftPass().Run;
        pass = machine?.Wrap(pass, TimeProvider.System) ?? pass;
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<MachineWatch>(provider, pass));
        services.AddHostedService(provider => provider.GetRequiredService<MachineWatch>());
    }

    private static void AddWorkerPool(this IBusRegistrationConfigurator bus, IReadOnlyList<string> names)
    {
        bus.AddSingleton(BackgroundWork.OnThreadPool);
        bus.AddSingleton<ScenarioCache>();
        bus.AddSingleton(provider => ActivatorUtilities.CreateInstance<WorkerServices>(provider) with
        {
            Decorator = provider.GetService<IWorkDecorator>(),
        });
        bus.AddSingleton(provider => new WorkerPool(names, provider.GetRequiredService<WorkerServices>()));
        bus.AddConsumer<RoundConsumer>();
    }
}
