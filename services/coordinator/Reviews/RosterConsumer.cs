using MassTransit;

namespace Holdfast.Coordinator.Reviews;

/// <summary>Tells the reviewer who is alive, and which reviews have been answered.</summary>
public sealed class RosterConsumer(RunReviewer reviewer)
    : IConsumer<RosterPublished>, IConsumer<RunChanged>, IConsumer<RunProgressed>
{
    public Task Consume(ConsumeContext<RosterPublished> context)
    {
        reviewer.Observe(context.Message);
        return Task.CompletedTask;
    }

    public Task Consume(ConsumeContext<RunProgressed> context)
    {
        reviewer.Observe(context.Message.Summary);
        return Task.CompletedTask;
    }

    public Task Consume(ConsumeContext<RunChanged> context)
    {
        reviewer.Observe(context.Message.Summary);
        return Task.CompletedTask;
    }
}
