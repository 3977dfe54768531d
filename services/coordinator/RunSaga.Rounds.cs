using MassTransit;

namespace Holdfast.Coordinator;

/// <summary>
/// The barrier. A round's rows are merged, and its checkpoint written, while the next round runs. But the barrier
/// holds rather than get further ahead of them, which bounds what is staged and what a failure can undo.
/// </summary>
public sealed partial class RunSaga
{
    private static Task CommitIfComplete(BehaviorContext<RunState> context) =>
        context.Saga.RequestCommit() is { } request ? context.Publish(request) : Task.CompletedTask;

    private static Task AnnounceAgain(BehaviorContext<RunState> context) =>
        context.Publish(context.Saga.Rounds!.Current! with { IsRepeat = true });

    private static void WeighMove(BehaviorContext<RunState, MoveAdvised> context) =>
        context.Saga.Consider(context.Message);

    private static Task WeighBackup(BehaviorContext<RunState, BackupAdvised> context) =>
        context.Saga.Consider(context.Message) ? AnnounceAgain(context) : Task.CompletedTask;

    private void WeighShares(BehaviorContext<RunState, SharesAdvised> context) =>
        context.Saga.Consider(context.Message, clock.GetUtcNow());

    private async Task CountReport(BehaviorContext<RunState, ShardReported> context)
    {
        var run = context.Saga;
        if (run.Rounds!.Awaits(context.Message))
        {
            run.Record(context.Message, clock.GetUtcNow());
            await (run.Rounds.HasAllReports ? CloseRound(context) : Task.CompletedTask);
        }
    }

    private async Task CloseRound(BehaviorContext<RunState> context)
    {
        var run = context.Saga;
        tracer.RoundClosed(run);
        run.Consider(outlooks?.Find(run.CorrelationId));
        var closed = run.NeedsAnotherRound && run.Crew.HasAdvisors ? run.DescribeRound() : null;
        await context.TransitionToState(Holding);
        await TryPassBarrier(context);
        await (closed is null ? Task.CompletedTask : context.Publish(closed));
    }

    private async Task CountMerge(BehaviorContext<RunState, RowsMerged> context)
    {
        var run = context.Saga;
        if (run.Output.Awaits(context.Message))
        {
            var isCheckpointsMerge = run.Checkpoints.Pending is { Output: null };
            run.Record(context.Message);
            if (isCheckpointsMerge)
            {
                await CommitIfComplete(context);
            }

            await TryPassBarrier(context);
        }
    }

    private async Task CountSave(BehaviorContext<RunState, ShardSaved> context)
    {
        var run = context.Saga;
        var saved = context.Message;
        if (saved.Epoch == run.Epoch && run.Checkpoints.Pending is { } pending && pending.Awaits(saved))
        {
            pending.Saves.Add(saved);
            await (run.Verify(saved) ? CommitIfComplete(context) : TryPassBarrier(context));
        }
    }

    private async Task CountCommit(BehaviorContext<RunState, CheckpointCommitted> context)
    {
        var run = context.Saga;
        var commit = context.Message;
        if (commit.Epoch == run.Epoch && commit.Number == run.Checkpoints.Pending?.Order.Number)
        {
            run.Record(commit);
            await TryPassBarrier(context);
        }
    }

    private async Task TryPassBarrier(BehaviorContext<RunState> context)
    {
        var run = context.Saga;
        switch (IsIn(context, Holding) ? run.ChooseMove() : BarrierMove.Hold)
        {
            case (BarrierMove.Step or BarrierMove.Rest) and var move:
                var merge = run.RequestMerge(isLast: false);
                await Ask(
                    context,
                    run.OpenRound(isCheckpointOnly: move == BarrierMove.Rest, clock.GetUtcNow()),
                    Stepping);
                await context.Publish(merge);
                break;
            case BarrierMove.Disband:
                await Disband(context);
                break;
            case BarrierMove.Close:
                await Ask(context, run.RequestMerge(isLast: true), Closing);
                break;
        }
    }

    private async Task Finish(BehaviorContext<RunState, RowsMerged> context)
    {
        var run = context.Saga;
        if (!run.Output.Awaits(context.Message))
        {
            return;
        }

        run.TakeMerge(context.Message);
        if (run.Upload is not null && !run.Output.IsConfirming)
        {
            // Redis may have lost those rows since it took them. A merge of none finds that out, and a crash that loses
            // them after this has been saved loses this too.
            run.Output.IsConfirming = true;
            await Ask(context, run.RequestTidying(), Closing);
            return;
        }

        if (run.ModelFault is { } fault)
        {
            // A suspension or a cancellation may have come between, and replaced the error.
            run.BlameModel(fault);
            await Stop(context, RunStatus.Failed);
            return;
        }

        var isWhole = run.Output.Merged!.Iterations == run.Plan!.Iterations;
        await Stop(context, isWhole ? RunStatus.Completed : RunStatus.Cancelled);
    }
}
