using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.Profiler.Machines;

/// <summary>Ranks the workers of each roster. A standby does so too, and is ready when it comes to lead.</summary>
public sealed class RosterConsumer(
    MachineRanking ranking,
    PatternStore patternStore,
    WorkerSpeeds speeds,
    ILeadership leadership,
    TimeProvider clock) : IConsumer<RosterPublished>
{
    public Task Consume(ConsumeContext<RosterPublished> context)
    {
        var token = leadership.Token;
        var ranks = ranking.Rank(context.Message.Workers ?? [], clock.GetUtcNow());
        speeds.Replace(ranks.ToDictionary(rank => rank.Worker, rank => rank.Standing));
        patternStore.Sync(ranking.Patterns, maySave: token is not null);
        return token is null ? Task.CompletedTask : context.Publish(new WorkersRanked(token.Value, ranks));
    }
}
