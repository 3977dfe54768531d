using Holdfast.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.ResourceManager;

public static class ResourceManagerService
{
    public static Task<int> Run() => ServiceHost.RunWithLease("resource-manager", bus =>
    {
        bus.AddSingleton<ShareConsumer>();
        bus.AddConsumer<ShareConsumer>();
    });
}
