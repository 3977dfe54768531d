using MassTransit;

namespace Holdfast.HeartbeatMonitor;

/// <summary>One consumer has one queue, which keeps echoes in order with heartbeats.</summary>
internal sealed class MonitorConsumer(RosterPublisher keeper)
    : IConsumer<Heartbeat>, IConsumer<MonitorOnlyHeartbeat>, IConsumer<ProbeReported>, IConsumer<MonitorEchoed>
{
    public Task Consume(ConsumeContext<Heartbeat> context) => keeper.Hear(context.Message);

    public Task Consume(ConsumeContext<MonitorOnlyHeartbeat> context) => keeper.Hear(context.Message.Beat);

    public Task Consume(ConsumeContext<ProbeReported> context) => keeper.Hear(context.Message);

    public Task Consume(ConsumeContext<MonitorEchoed> context) => keeper.Hear(context.Message);
}
