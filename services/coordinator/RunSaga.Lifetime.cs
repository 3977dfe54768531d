using MassTransit;

namespace Holdfast.Coordinator;

/// <summary>How a run begins, is kept moving, and is suspended, resumed or ended.</summary>
public sealed partial class RunSaga
{
    private Task Begin(BehaviorContext<RunState, RunSubmitted> context)
    {
        context.Saga.Begin(context.Message);
        return context.Saga.Plan is null ? context.TransitionToState(Planning) : TryStart(context);
    }

    private async Task AcceptPlan(BehaviorContext<RunState, RunPlanned> context)
    {
        context.Saga.Record(context.Message);
        if (context.Message.Plan is null)
        {
            await Stop(context, RunStatus.Failed);
            return;
        }

        await TryStart(context);
        if (IsIn(context, Waiting))
        {
            // So that the planner does not keep the model in memory meanwhile.
            await Tell(context);
        }
    }

    private async Task Review(BehaviorContext<RunState, RunReviewed> context)
    {
        var run = context.Saga;
        var review =
            context.Message with { Workers = context.Message.Workers?.Where(WorkerNames.IsFirstThread).ToList() };
        run.MarkDeaths(review);
        run.Crew.Record(review, run.CountLeastWorkers());
        var needsSites = run.Plan?.Replication.Mode != ReplicationMode.None;
        run.Crew.Sites = needsSites ? context.Message.Sites : new Dictionary<string, WorkerSite>();
        var dead = IsIn(context, Stepping, Holding) ? run.ListFatalLosses() : [];
        if (IsIn(context, Stepping, Holding) && run.Rounds!.IsOfOldEnsemble)
        {
            // Version 0.1.0 was stopped in the middle of an ensemble, which now goes on as jobs.
            await Disband(context);
        }
        else if (dead.Count > 0 && (run.NeedsAnotherRound || IsIn(context, Stepping)))
        {
            await RollBack(context, DescribeLoss(dead));
        }
        else if (IsIn(context, Stepping, Holding) && run.TryGiveUpCheckpoint(absent: []))
        {
            await TryPassBarrier(context);
        }
        else if (IsIn(context, Waiting))
        {
            await TryStart(context);
        }
        else if ((context.Message.SentAt ?? clock.GetUtcNow()) - run.AnnouncedAt > Patience)
        {
            // Time that the review has spent in the queue does not count, since the answer may be right behind it.
            await AskAgain(context);
        }

        await Tell(context);
    }

    private async Task AskAgain(BehaviorContext<RunState> context)
    {
        var run = context.Saga;
        if (IsIn(context, Planning))
        {
            await AskForPlan(context);
            return;
        }

        run.AnnouncedAt = clock.GetUtcNow();
        if (IsIn(context, Restoring))
        {
            await context.Publish(run.WantCheckpoint());
            return;
        }

        if (run.Output.InFlight is { } merge)
        {
            await context.Publish(merge);
        }

        if (IsIn(context, Stepping, Holding))
        {
            // A worker that hears of its round again repeats its last report and save, and asks for missing batches.
            await AnnounceAgain(context);
            await CommitIfComplete(context);
        }
    }

    private async Task AskForPlan(BehaviorContext<RunState> context)
    {
        var run = context.Saga;
        if (run.Crew is { RunsAlone: true, IsAdmitted: false })
        {
            run.History.Note = WaitNotes.OfQueue(run.Crew);
            return;
        }

        var offered = run.Crew.Offered;
        run.Planner = offered.Contains(run.Planner) ? run.Planner : offered.Count > 0 ? offered[0] : null;
        run.History.Note = run.Planner is null ? WaitNotes.NoWorker : null;
        if (run.Planner is not null)
        {
            var request = new PlanRequested(run.CorrelationId, run.Planner, run.Upload!) { Epoch = run.Epoch };
            await Ask(context, request, Planning);
        }
    }

    private async Task Change(BehaviorContext<RunState, ChangeRequested> context)
    {
        var run = context.Saga;
        switch (context.Message.Change)
        {
            case RunChange.Resume when !run.Summarise(clock.GetUtcNow()).IsFinal && IsIn(context, Suspended, Over):
                run.History.Resume();
                run.Crew.Resume(context.Message.MostWorkers);
                run.ModelFault = null;
                run.Splits = 0;
                tracer.Resumed(run);
                await context.TransitionToState(run.Plan is null ? Planning : Waiting);
                break;
            case var _ when IsIn(context, Closing, Over):
                break;
            case RunChange.Suspend when IsIn(context, Stepping, Holding):
                run.Asked = RunChange.Suspend;
                break;
            case RunChange.Suspend when !IsIn(context, Suspended):
                await Stop(context, RunStatus.Suspended);
                break;
            case RunChange.Resume:
                run.Asked = null;
                break;
            case RunChange.Cancel when run.Plan is null:
                await Stop(context, RunStatus.Cancelled);
                break;
            case RunChange.Cancel:
                // A run must be active to be reviewed, and only a review asks again for a merge that was lost.
                run.History.Resume();
                run.Asked = RunChange.Cancel;
                run.RaiseEpoch();
                await Ask(context, run.RequestTidying(), Closing);
                break;
        }
    }

    private async Task Stop(BehaviorContext<RunState> context, RunStatus status)
    {
        context.Saga.RaiseEpoch();
        context.Saga.Asked = null;
        context.Saga.History.Stop(status, clock.GetUtcNow());
        tracer.Stopped(context.Saga);
        await Tell(context);
        await context.TransitionToState(status == RunStatus.Suspended ? Suspended : Over);
    }
}
