using MassTransit;

namespace Holdfast.Worker;

/// <summary>
/// Passes orders to the workers and returns at once, so that no delivery is held while a step computes.
/// </summary>
public sealed class RoundConsumer(WorkerPool workers) : IConsumer<RoundOpened>, IConsumer<RunChanged>
{
    public Task Consume(ConsumeContext<RoundOpened> context)
    {
        workers.Open(context.Message);
        return Task.CompletedTask;
    }

    public Task Consume(ConsumeContext<RunChanged> context)
    {
        workers.Follow(context.Message.Summary);
        return Task.CompletedTask;
    }
}
