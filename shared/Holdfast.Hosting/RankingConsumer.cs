using MassTransit;

namespace Holdfast.Hosting;

public sealed class RankingConsumer(LatestRanking ranking) : IConsumer<WorkersRanked>
{
    public Task Consume(ConsumeContext<WorkersRanked> context)
    {
        ranking.Update(context.Message);
        return Task.CompletedTask;
    }
}
