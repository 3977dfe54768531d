using MassTransit;

namespace Holdfast.Gateway.Workers;

internal sealed class RosterConsumer(LatestRoster roster) : IConsumer<RosterPublished>
{
    public Task Consume(ConsumeContext<RosterPublished> context)
    {
        roster.Update(context.Message);
        return Task.CompletedTask;
    }
}
