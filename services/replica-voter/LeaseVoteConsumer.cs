using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.ReplicaVoter;

/// <summary>Each request holds all the ballots, so a standby can answer the next.</summary>
public sealed class LeaseVoteConsumer(ILeadership leadership) : IConsumer<LeaseVotesRequested>
{
    public Task Consume(ConsumeContext<LeaseVotesRequested> context)
    {
        var (run, settings, polls) = context.Message;
        return leadership.Token is null
            ? Task.CompletedTask
            : context.Publish(new LeasesVoted(run, [.. polls.Select(poll => LeaseVote.Decide(run, poll, settings))]));
    }
}
