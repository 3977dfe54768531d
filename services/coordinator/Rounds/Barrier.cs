using Holdfast.Coordinator.Checkpoints;

namespace Holdfast.Coordinator.Rounds;

/// <summary>
/// Follows the merge and the checkpoint that run beside a round, and says when the next round may open. It holds rather
/// than get further ahead of them, which bounds both the staged rows and what a failure can undo.
/// </summary>
internal sealed class Barrier(RunContext context, RunState run, RunPlan plan, RoundSchedule rounds)
{
    private readonly CheckpointLedger checkpoints = run.Checkpoints;

    /// <summary>Once a round has closed.</summary>
    public RunEvent Check()
    {
        if (run.Output.InFlight is not null)
        {
            return RunEvent.None;
        }

        if (!run.NeedsAnotherRound)
        {
            var awaitsKept = checkpoints.Pending is { } last && last.Position.Steps == plan.Checkpoints.KeptStep;
            return awaitsKept && run.ModelFault is null ? RunEvent.None : RunEvent.RoundsFinished;
        }

        var needsCommit = rounds.Current.IsCheckpointOnly
            || context.Opener.WantsCheckpointOnly
            || checkpoints.Clock.CannotWait(rounds.Steps);
        if (checkpoints.Pending is not null && needsCommit)
        {
            return RunEvent.None;
        }

        return rounds.Current.IsCheckpointOnly ? context.Rollback.EndEpoch() : RunEvent.BarrierCleared;
    }

    /// <summary>Looks for lost workers and lost messages.</summary>
    public RunEvent Review(RunReviewed review, bool isRoundOpen)
    {
        if (rounds.IsOfOldEnsemble)
        {
            return context.Rollback.EndEpoch();
        }

        TakeSaves();
        if (isRoundOpen && context.Closer.TakeReports() is not RunEvent.None and var closed)
        {
            return closed;
        }

        var lost = rounds.Replicas is null
            ? run.Workers.ListDead(rounds.Workers.Union(checkpoints.Pending?.ListOwing() ?? []))
            : context.Replicas.CountLosses();
        if (lost.Count > 0 && (isRoundOpen || run.NeedsAnotherRound))
        {
            return context.Rollback.BeginAfterLosing(lost);
        }

        var next = isRoundOpen ? RunEvent.None : Check();
        if (next == RunEvent.None && run.IsOverdue(review.SentAt ?? context.Now))
        {
            // A worker that hears of its round again repeats its last report and save, and asks for missing batches.
            context.Ask(run.Output.InFlight);
            context.Opener.SendOrders(isRepeat: true);
            CommitIfComplete();
        }

        return next;
    }

    public void Record(RowsMerged merged)
    {
        run.Output.Record(merged);
        if (checkpoints.Pending is { Output: null } pending)
        {
            pending.Output = merged.Output;
            CommitIfComplete();
        }
    }

    public void TakeSaves()
    {
        if (checkpoints.Pending is not { } pending
            || !pending.TryAdd(context.Services.Inbox.FindSaves(run.CorrelationId, pending.Stamp)))
        {
            return;
        }

        if (pending.FindUnvotedSaver() is { } worker)
        {
            checkpoints.GiveUp();
            run.History.Warn([$"{worker} stored a state that was not voted for, and it was not used."]);
        }

        CommitIfComplete();
    }

    public void Record(CheckpointCommitted commit)
    {
        if (commit.Epoch == run.Epoch && commit.Number == checkpoints.Pending?.Order.Number)
        {
            checkpoints.Record(commit);
            run.Splits = 0;
            run.History.Counts = CountsWithCheckpoint();
        }
    }

    public void RequestLastMerge()
    {
        if (plan.Checkpoints.KeptStep is { } kept && kept >= rounds.Steps)
        {
            run.History.Warn([$"No checkpoint was kept: the run ended at step {rounds.Steps}, and not after {kept}."]);
        }

        context.Ask(run.RequestMerge(rounds.Iterations.Frontier, isLast: true));
    }

    private RunCounts CountsWithCheckpoint() =>
        run.History.Counts with { Checkpoints = run.History.Counts.Checkpoints + 1 };

    private void CommitIfComplete()
    {
        if (checkpoints.Pending is not { HasAllSaves: true, Output: { } output } pending)
        {
            return;
        }

        var clock = checkpoints.Clock;
        var position = pending.CompletePosition();
        var number = pending.Order.Number;
        Manifest manifest =
            new(number, run.Epoch, plan.Model, plan.ScenarioHash, position, CountsWithCheckpoint(), output);
        var cost = pending.MeasureCost();
        context.Send(
            new CommitRequested(run.CorrelationId, manifest, clock.Settings, clock.Advice, cost, clock.NextRoundSeconds)
            {
                Growth = clock.Growth,
            });
    }
}
