using Holdfast.Hosting;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Profiler.Machines;

public static class MachineProfiling
{
    public static void AddMachineProfiling(this IBusRegistrationConfigurator bus)
    {
        bus.AddSingleton<WorkerSpeeds>();
        bus.AddSingleton(new MachineRanking(Thresholds.FromEnvironment()));
        bus.AddSingleton<MachineRecords>();
        bus.AddSingleton<PatternStore>();
        bus.AddConsumer<RosterConsumer>();
    }
}
