using Holdfast.Hosting;
using Holdfast.Profiler.Costs;
using Holdfast.Profiler.Keeping;
using Holdfast.Profiler.Machines;
using MassTransit;

namespace Holdfast.Profiler;

public sealed class RoundConsumer(
    ILeadership leadership,
    WorkerSpeeds speeds,
    KnowledgeLibrary library,
    RunSweeper? sweeper = null) : IConsumer<RoundClosed>
{
    private readonly RunMemory<RunProfile> runs = new(() => new RunProfile(speeds.Of, library.Find), sweeper);

    public async Task Consume(ConsumeContext<RoundClosed> context)
    {
        var closed = context.Message;
        var profile = leadership.Token is null ? null : runs.Of(closed.Basis.Run);
        if (profile?.Observe(closed) is not { } forecast)
        {
            return;
        }

        await context.Publish(forecast);
        await context.Publish(profile.Forecaster.Outlook!);
        if (profile.Forecaster.InUse is { } knowledge)
        {
            library.RecordUse(knowledge, closed.Shards.Max(shard => Figure.OrZero(shard.WorkSeconds)));
        }
    }
}
