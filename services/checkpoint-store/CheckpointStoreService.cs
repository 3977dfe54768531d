using Holdfast.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.CheckpointStore;

public static class CheckpointStoreService
{
    public static Task<int> Run() => ServiceHost.RunWithLease("checkpoint-store", bus =>
    {
        bus.AddConsumer<CheckpointConsumer>();
        bus.AddSingleton<PartsConsumer>();
        bus.AddConsumer<PartsConsumer>();
        bus.AddHostedService<CheckpointSweeper>();
    });
}
