using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Holdfast.Worker;

public static class WorkerService
{
    public static void AddWorkers(this IBusRegistrationConfigurator bus, IReadOnlyList<string> names)
    {
        bus.AddSingleton<RoundReporter>();
        bus.AddSingleton(services => new WorkerPool(
            names,
            services.GetRequiredService<RoundReporter>(),
            services.GetRequiredService<TimeProvider>()));
        bus.AddConsumer<RoundConsumer>();
    }
}
