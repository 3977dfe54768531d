using Holdfast.Hosting;
using Holdfast.Profiler.Costs;
using MassTransit;

namespace Holdfast.Profiler;

public sealed class RoundConsumer(ILeadership leadership) : IConsumer<RoundClosed>
{
    private readonly RunMemory<RunProfile> runs = new(() => new RunProfile(_ => 1));

    public Task Consume(ConsumeContext<RoundClosed> context) =>
        leadership.Token is not null && runs.Of(context.Message.Basis.Run).Observe(context.Message) is { } forecast
            ? context.Publish(forecast)
            : Task.CompletedTask;
}
