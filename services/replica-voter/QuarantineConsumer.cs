using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.ReplicaVoter;

/// <summary>Keeps an outvoted worker from the cluster's other runs. Its own run has dropped it already.</summary>
public sealed class QuarantineConsumer(Quarantine quarantine, ILeadership leadership, TimeProvider clock)
    : IConsumer<RoundVoted>, IConsumer<VotesDiscredited>
{
    public async Task Consume(ConsumeContext<RoundVoted> context)
    {
        foreach (var dissent in leadership.Token is null ? [] : context.Message.Dissents)
        {
            var (run, now) = (context.Message.Run, clock.GetUtcNow());
            await quarantine.Add(new QuarantinedWorker(dissent.Worker, dissent.Key, run, dissent.Reason, now));
        }
    }

    public async Task Consume(ConsumeContext<VotesDiscredited> context)
    {
        foreach (var entry in (await quarantine.List()).Where(entry => entry.Run == context.Message.Run))
        {
            await quarantine.Release(entry.Worker);
        }
    }
}
