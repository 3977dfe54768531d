using MassTransit;

namespace Holdfast.Worker;

/// <summary>Passes leases to the workers and returns at once. On a cluster it is sent only this process's.</summary>
public sealed class LeaseConsumer(WorkerPool workers) : IConsumer<LeasesGranted>
{
    public Task Consume(ConsumeContext<LeasesGranted> context)
    {
        workers.Follow(context.Message);
        return Task.CompletedTask;
    }
}
