using Holdfast.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.StragglerSpeculator;

public static class StragglerSpeculatorService
{
    private const string Name = "straggler-speculator";

    public static Task<int> Run() => ServiceHost.Run(Name, (services, settings) =>
    {
        _ = Task.Run(MessageWarmUp.Run);
        services.AddLease(Name);
        services.AddSingleton<StragglerConsumer>();
        services.AddClusterBus(settings, bus => bus.AddConsumer<StragglerConsumer>());
    });
}
