using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.Profiler.Jobs;

public sealed class JobCostConsumer(ILeadership leadership, RunSweeper? sweeper = null) : IConsumer<JobsTimed>
{
    private readonly RunMemory<JobCostLearner> runs = new(() => new(), sweeper);

    public async Task Consume(ConsumeContext<JobsTimed> context)
    {
        if (leadership.Token is not null && runs.Of(context.Message.Run).Add(context.Message) is { } forecast)
        {
            await context.Publish(forecast);
        }
    }
}
