using Holdfast.Hosting;
using Holdfast.Profiler.Costs;
using Holdfast.Profiler.Machines;
using MassTransit;

namespace Holdfast.Profiler;

public sealed class RoundConsumer(ILeadership leadership, WorkerSpeeds speeds) : IConsumer<RoundClosed>
{
    private readonly RunMemory<RunProfile> runs = new(() => new RunProfile(speeds.Of));

    public Task Consume(ConsumeContext<RoundClosed> context) =>
        leadership.Token is not null && runs.Of(context.Message.Basis.Run).Observe(context.Message) is { } forecast
            ? context.Publish(forecast)
            : Task.CompletedTask;
}
