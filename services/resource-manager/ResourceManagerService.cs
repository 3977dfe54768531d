using Holdfast.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.ResourceManager;

public static class ResourceManagerService
{
    private const string Name = "resource-manager";

    public static Task<int> Run() => ServiceHost.Run(Name, (services, settings) =>
    {
        _ = Task.Run(MessageWarmUp.Run);
        services.AddLease(Name);
        services.AddSingleton<ShareConsumer>();
        services.AddClusterBus(settings, bus => bus.AddConsumer<ShareConsumer>());
    });
}
