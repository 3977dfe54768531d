using Holdfast.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.LoadBalancer;

public static class LoadBalancerService
{
    private const string Name = "load-balancer";

    public static Task<int> Run() => ServiceHost.Run(Name, (services, settings) =>
    {
        _ = Task.Run(MessageWarmUp.Run);
        services.AddLease(Name);
        services.AddSingleton<BalanceConsumer>();
        services.AddClusterBus(settings, bus => bus.AddConsumer<BalanceConsumer>());
    });
}
