using MassTransit;

namespace Holdfast.Worker;

/// <summary>Passes on the orders that name a worker, and returns at once. A process is sent only its own.</summary>
public sealed class OrderConsumer(WorkerPool workers) : IConsumer<LeasesGranted>, IConsumer<RoundOrdered>
{
    public Task Consume(ConsumeContext<LeasesGranted> context)
    {
        workers.Follow(context.Message);
        return Task.CompletedTask;
    }

    public Task Consume(ConsumeContext<RoundOrdered> context)
    {
        workers.Open(context.Message);
        return Task.CompletedTask;
    }
}
