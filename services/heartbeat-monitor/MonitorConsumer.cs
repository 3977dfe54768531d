using MassTransit;

namespace Holdfast.HeartbeatMonitor;

/// <summary>One consumer has one queue, which keeps echoes in order with heartbeats.</summary>
internal sealed class MonitorConsumer(RosterPublisher publisher)
    : IConsumer<Heartbeat>, IConsumer<MonitorOnlyHeartbeat>, IConsumer<ProbeReported>, IConsumer<MonitorEchoed>
{
    public Task Consume(ConsumeContext<Heartbeat> context) => publisher.Handle(context.Message);

    public Task Consume(ConsumeContext<MonitorOnlyHeartbeat> context) => publisher.Handle(context.Message.Beat);

    public Task Consume(ConsumeContext<ProbeReported> context) => publisher.Handle(context.Message);

    public Task Consume(ConsumeContext<MonitorEchoed> context) => publisher.Handle(context.Message);
}
