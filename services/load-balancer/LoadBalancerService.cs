using Holdfast.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.LoadBalancer;

public static class LoadBalancerService
{
    public static Task<int> Run() => ServiceHost.RunWithLease("load-balancer", bus =>
    {
        bus.AddSingleton<BalanceConsumer>();
        bus.AddConsumer<BalanceConsumer>();
    });
}
