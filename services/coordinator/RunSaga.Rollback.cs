using Holdfast.Coordinator.Scheduling;
using MassTransit;

namespace Holdfast.Coordinator;

/// <summary>
/// The rollback. Recovering, resuming, taking in a worker and letting one go are all one operation: raise the epoch,
/// find the newest checkpoint, and have the workers that there are now load it. A failure on the way starts it again.
/// </summary>
public sealed partial class RunSaga
{
    /// <summary>Beyond this, the run itself is probably what kills its workers.</summary>
    private const int MostRecoveriesWithoutProgress = 20;

    private static string DescribeLoss(IEnumerable<string> workers) => $"Lost {string.Join(" and ", workers)}.";

    private Task Recover(BehaviorContext<RunState, RunFaulted> context) => Recover(context, context.Message);

    private async Task Recover(BehaviorContext<RunState> context, RunFaulted fault)
    {
        var run = context.Saga;
        if (!run.IsConcernedBy(fault))
        {
            return;
        }

        switch (fault.Kind)
        {
            case FaultKind.Rehearsed:
                run.History.CountRehearsal(fault.Rehearsal);
                break;
            case not FaultKind.Fatal when run.Asked == RunChange.Cancel:
                await Stop(context, RunStatus.Cancelled);
                break;
            case FaultKind.OutOfMemory or FaultKind.WorkerUnfit or FaultKind.StoreFull or FaultKind.StoreRefused:
                await WorkAround(context, fault);
                break;
            case not FaultKind.Fatal when IsIn(context, Stepping, Holding, Closing):
                await RollBackFrom(context, fault);
                break;
            case FaultKind.Fatal:
                run.History.Blame(fault.Cause, fault.Details);
                await Stop(context, RunStatus.Failed);
                break;
        }
    }

    /// <summary>A machine's fault never ends a run. At worst the run is suspended, with its checkpoints.</summary>
    private async Task WorkAround(BehaviorContext<RunState> context, RunFaulted fault)
    {
        var run = context.Saga;
        var isOnCluster = run.Upload is not null;
        var remedy = isOnCluster ? MachineFaultPolicy.Choose(fault, run.Crew, run.CountLeastWorkers()) : Remedy.Suspend;
        var cause = isOnCluster && fault.Worker is not null ? $"{fault.Worker}: {fault.Cause}" : fault.Cause;
        switch (remedy)
        {
            case Remedy.LeaveWorker:
                run.Crew.Exclude(fault.Worker!);
                run.History.Warn([$"{cause} The run went on without that worker."]);
                break;
            case Remedy.RunAlone:
                run.Crew.AskToRunAlone();
                run.History.Warn([$"{cause} The run was queued again, to have the workers to itself."]);
                break;
            default:
                run.History.Blame($"{cause} {fault.FindCure()}", fault.Details);
                await Stop(context, RunStatus.Suspended);
                return;
        }

        if (IsIn(context, Stepping, Holding, Closing))
        {
            run.History.CountRecovery(cause, run.Rounds);
            tracer.RolledBack(run, cause);
        }

        // Each remedy can be used only so often, so these need no other bound.
        run.History.RecoveriesWithoutProgress = 0;
        run.History.Status = remedy == Remedy.RunAlone ? RunStatus.Queued : run.History.Status;
        await Disband(context);
    }

    private Task RollBackFrom(BehaviorContext<RunState> context, RunFaulted fault)
    {
        var run = context.Saga;
        if (fault.Kind == FaultKind.CheckpointDamaged)
        {
            run.Checkpoints.DamagedFrom = run.Checkpoints.Latest;
            run.History.Warn([$"Checkpoint {run.Checkpoints.Latest} was passed over: {fault.Cause}"]);
        }

        run.DoubtsInputs |= fault.Kind == FaultKind.ItemLost && run.Upload is not null;

        // A death reads the same whether the monitor or the worker's successor is first to tell of it.
        run.MarkDeaths(fault.Restarted);
        var cause = fault.Restarted.Count > 0 ? DescribeLoss(fault.Restarted) : fault.Cause;
        return RollBack(context, cause, fault.KnownEpoch);
    }

    private async Task RollBack(BehaviorContext<RunState> context, string cause, int knownEpoch = 0)
    {
        var run = context.Saga;
        run.History.CountRecovery(cause, run.Rounds);
        tracer.RolledBack(run, cause);
        if (run.History.RecoveriesWithoutProgress > MostRecoveriesWithoutProgress)
        {
            run.History.Blame(
                $"The run got no further in {MostRecoveriesWithoutProgress} recoveries. {cause} If its workers are "
                + "being killed for lack of memory, give them more. Then resume the run.");
            await Stop(context, RunStatus.Suspended);
            return;
        }

        await Disband(context, knownEpoch);
    }

    private async Task Disband(BehaviorContext<RunState> context, int knownEpoch = 0)
    {
        if (context.Saga.Asked == RunChange.Suspend)
        {
            await Stop(context, RunStatus.Suspended);
            return;
        }

        tracer.Disbanded(context.Saga);
        context.Saga.RaiseEpoch(knownEpoch);
        await Tell(context);
        await TryStart(context);
    }

    private async Task TryStart(BehaviorContext<RunState> context)
    {
        if (context.Saga.Plan is null || context.Saga.DoubtsInputs)
        {
            await context.TransitionToState(Planning);
            await AskForPlan(context);
            return;
        }

        if (await MustWait(context))
        {
            return;
        }

        if (context.Saga.DescribeShortage() is { } shortage)
        {
            context.Saga.History.Blame(shortage, isBadInput: true);
            await Stop(context, RunStatus.Failed);
            return;
        }

        context.Saga.AffordJoiners();
        context.Saga.Output.ForgetDrop();

        await (context.Saga.Checkpoints.MayExist
            ? Ask(context, context.Saga.WantCheckpoint(), Restoring)
            : StartEpoch(context, found: null));
    }

    private async Task GoOnFromCheckpoint(BehaviorContext<RunState, CheckpointFound> context)
    {
        var run = context.Saga;
        var found = context.Message;
        if (found.Epoch != run.Epoch)
        {
            return;
        }

        if (found.Refusal is not null)
        {
            run.History.Blame(found.Refusal, isBadInput: true);
            await Stop(context, RunStatus.Suspended);
        }
        else if (!await MustWait(context))
        {
            await StartEpoch(context, found);
        }
    }

    private async Task<bool> MustWait(BehaviorContext<RunState> context)
    {
        var history = context.Saga.History;
        if (context.Saga.DescribeWait(clock.GetUtcNow()) is not { } reason)
        {
            return false;
        }

        history.Status = history.Status == RunStatus.Queued ? RunStatus.Queued : RunStatus.Recovering;
        history.Note = reason;
        await context.TransitionToState(Waiting);
        return true;
    }

    private async Task StartEpoch(BehaviorContext<RunState> context, CheckpointFound? found)
    {
        var run = context.Saga;
        if ((found?.Manifest?.Position.Steps ?? 0) < run.Plan!.ForkedAt)
        {
            var cause = $"This scenario is a fork at step {run.Plan.ForkedAt}, and has no checkpoint to go on from.";
            run.History.Blame($"{cause} Fork the original run again, or remove 'forked-at'.", isBadInput: true);
            await Stop(context, RunStatus.Failed);
            return;
        }

        run.Handover = Handover.Of(run, found, clock.GetUtcNow());
        if (run.Handover is not null)
        {
            await Ask(context, run.Handover, HandingOver);
            return;
        }

        run.StartEpoch(found);

        // A merge of no rows makes the result files, and can do so while the workers make their copies.
        var merge = run.Output.Merged is null ? run.RequestMerge(isLast: false) : null;
        await Ask(context, run.OpenRound(isCheckpointOnly: false, clock.GetUtcNow()), Stepping);
        await (merge is null ? Task.CompletedTask : context.Publish(merge));
    }
}
