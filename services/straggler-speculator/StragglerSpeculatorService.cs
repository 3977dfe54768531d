using Holdfast.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.StragglerSpeculator;

public static class StragglerSpeculatorService
{
    public static Task<int> Run() => ServiceHost.RunWithLease("straggler-speculator", bus =>
    {
        bus.AddSingleton<StragglerConsumer>();
        bus.AddConsumer<StragglerConsumer>();
    });
}
