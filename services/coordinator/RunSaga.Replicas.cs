using Holdfast.Coordinator.Replicas;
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
        var run = context.Saga;
        var verdict = context.Message;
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
        else if (verdict.Failure.Kind != FaultKind.NoMajority || ++run.Splits <= MostSplits)
        {
            await Recover(context, verdict.Failure);
        }
        else if (run.LacksCopiesToOutvote())
        {
            run.History.Blame(SplitCauses.TooFewWorkers);
            await Stop(context, RunStatus.Suspended);
        }
        else
        {
            run.History.Blame(SplitCauses.NotDeterministic);
            run.History.Counts = run.History.Counts with { Quarantined = [] };
            await context.Publish(new VotesDiscredited(run.CorrelationId));
            await Stop(context, RunStatus.Failed);
        }
    }

    /// <summary>A verdict is repeated while the barrier holds, and may show that a checkpoint cannot end.</summary>
    private async Task NoteLostCopies(BehaviorContext<RunState, RoundVoted> context)
    {
        var run = context.Saga;
        var verdict = context.Message;
        if (run.Rounds!.Replicas is not { } replicas || verdict.Stamp != run.Rounds.Current!.Stamp)
        {
            return;
        }

        // A voter that has restarted holds the vote again, and does not say whose losses made it fail.
        var lost = verdict.Failure is null
            ? verdict.Absent.Select(copy => copy.Worker).Concat(verdict.LostSince)
            : replicas.ListWorkers();
        if (run.TryGiveUpCheckpoint(lost))
        {
            await TryPassBarrier(context);
        }
    }
}
