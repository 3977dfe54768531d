using MassTransit;

namespace Holdfast.Coordinator.Reviews;

public sealed class RosterConsumer(RunReviewer reviewer) : IConsumer<RosterPublished>
{
    public Task Consume(ConsumeContext<RosterPublished> context)
    {
        reviewer.Hear(context.Message);
        return Task.CompletedTask;
    }
}
