using Holdfast.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.CheckpointStore;

public static class CheckpointStoreService
{
    private const string Name = "checkpoint-store";

    public static Task<int> Run() => ServiceHost.Run(Name, (services, settings) =>
    {
        _ = Task.Run(MessageWarmUp.Run);
        services.AddLease(Name);
        services.AddSingleton<PartsConsumer>();
        services.AddClusterBus(settings, bus =>
        {
            bus.AddConsumer<CheckpointConsumer>();
            bus.AddConsumer<PartsConsumer>();
        });
        services.AddHostedService<CheckpointSweeper>();
    });
}
