using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.ReplicaVoter;

/// <summary>Keeps an outvoted worker from the cluster's other runs. Its own run has dropped it already.</summary>
public sealed class QuarantineConsumer(Quarantine quarantine, ILeadership leadership, TimeProvider clock)
    : IConsumer<RoundVoted>, IConsumer<LeasesVoted>, IConsumer<VotesDiscredited>
{
    public Task Consume(ConsumeContext<RoundVoted> context) => Add(context.Message.Run, context.Message.Dissents);

    public Task Consume(ConsumeContext<LeasesVoted> context) =>
        Add(context.Message.Run, context.Message.Verdicts.SelectMany(verdict => verdict.Dissents));

    public async Task Consume(ConsumeContext<VotesDiscredited> context)
    {
        foreach (var entry in (await quarantine.List()).Where(entry => entry.Run == context.Message.Run))
        {
            await quarantine.Release(entry.Worker);
        }
    }

    private async Task Add(Guid run, IEnumerable<Dissent> dissents)
    {
        foreach (var dissent in leadership.Token is null ? [] : dissents)
        {
            await quarantine.Add(new(dissent.Worker, dissent.Key, run, dissent.Reason, clock.GetUtcNow()));
        }
    }
}
