using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.Coordinator;

/// <summary>In a replicated run, the voter's verdict takes the place of the shards' reports.</summary>
public sealed partial class RunSaga
{
    /// <summary>Machines that go wrong do not do so at each try.</summary>
    private const int MostSplits = 3;

    private async Task AcceptVerdict(BehaviorContext<RunState, RoundVoted> context)
    {
        var (run, verdict) = (context.Saga, context.Message);
        if (run.Rounds!.Replicas is null || verdict.Stamp != run.Rounds.Current!.Stamp)
        {
            return;
        }

        if (verdict.Failure is null)
        {
            run.Trace.KeepsRound = RoundSampling.IsEventful(verdict);
            run.Record(verdict, clock.GetUtcNow());
            await CloseRound(context);
        }
        else if (verdict.Failure.Kind == FaultKind.NoMajority && ++run.Splits > MostSplits)
        {
            run.History.Blame(
                "The copies of this run keep disagreeing, so the model is not deterministic. "
                + "Run 'holdfast check' on the scenario to find the entity and step at fault.");
            run.History.Counts = run.History.Counts with { Quarantined = [] };
            await context.Publish(new VotesDiscredited(run.CorrelationId));
            await Stop(context, RunStatus.Failed);
        }
        else
        {
            await Recover(context, verdict.Failure);
        }
    }
}
