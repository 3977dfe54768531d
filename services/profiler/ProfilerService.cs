using Holdfast.Hosting;
using Holdfast.Profiler.Machines;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Profiler;

public static class ProfilerService
{
    private const string Name = "profiler";

    public static Task<int> Run() => ServiceHost.Run(Name, (services, settings) =>
    {
        _ = Task.Run(MessageWarmUp.Run);
        services.AddLease(Name);
        services.AddSingleton<RoundConsumer>();
        services.AddClusterBus(settings, bus =>
        {
            bus.AddMachineProfiling();
            bus.AddConsumer<RoundConsumer>();
        });
    });
}
