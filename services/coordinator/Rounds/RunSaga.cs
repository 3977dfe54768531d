using Holdfast.Coordinator.Checkpoints;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Holdfast.Coordinator.Rounds;

/// <summary>
/// Takes a run from its submission through its rounds, and back to a checkpoint whenever something is lost. Any
/// message may be lost or repeated: each review asks again for what is overdue, and an answer counts only once.
/// <c>Do</c> runs a rule. <c>Decide</c> runs one that answers with a <see cref="RunEvent"/>, and raises that.
/// </summary>
public sealed class RunSaga : MassTransitStateMachine<RunState>
{
    private readonly Dictionary<RunEvent, Event> ownEvents;

    public RunSaga(
        TimeProvider clock,
        OpenRunStore openStore,
        ShardInbox inbox,
        OutlookCache outlooks,
        ILogger<RunSaga>? log = null)
    {
        Services = new RunServices(clock, openStore, inbox, outlooks, new RunTracer(clock, log));
        ownEvents = Enum.GetValues<RunEvent>().ToDictionary(kind => kind, kind => Event($"{kind}"));
        InstanceState(run => run.CurrentState);
        Event(() => Submitted, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Planned, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Reviewed, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Reported, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Merged, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Committed, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Found, on => on.CorrelateById(context => context.Message.Run));
        Event(() => ChangeAsked, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Faulted, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Voted, on => on.CorrelateById(context => context.Message.Run));
        Event(() => MoveOffered, on => on.CorrelateById(context => context.Message.Basis.Run));
        Event(() => BackupOffered, on => on.CorrelateById(context => context.Message.Basis.Run));
        Event(() => SharesOffered, on => on.CorrelateById(context => context.Message.Basis.Run));

        // Every review is recorded first and answered last. What a state does about it comes between.
        During(Active, When(Reviewed).Do((run, review) => run.Life.Record(review)));
        DefineStart();
        DefineRounds();
        DefineRollback();
        DefineEnd();
        DefineIgnored();
        During(Active, When(Reviewed).Do(run => run.Life.AnswerReview()));
    }

    /// <summary>A worker is reading the scenario, or checking that the store still has the inputs.</summary>
    public State Planning { get; private set; } = null!;

    /// <summary>For its turn, or for a worker.</summary>
    public State Waiting { get; private set; } = null!;

    /// <summary>The checkpoint-store has been asked for the newest whole checkpoint.</summary>
    public State Restoring { get; private set; } = null!;

    /// <summary>The run goes to the saga for jobs, which on a cluster takes this one's place in the store.</summary>
    public State HandingOver { get; private set; } = null!;

    /// <summary>A round is open.</summary>
    public State Stepping { get; private set; } = null!;

    /// <summary>At the barrier: the round has closed, and a merge or a checkpoint may have to end first.</summary>
    public State Holding { get; private set; } = null!;

    /// <summary>There will be no more rounds, and the last is being merged.</summary>
    public State Closing { get; private set; } = null!;

    /// <summary>Redis can lose its last second, so a merge of no rows checks that the last ones are there.</summary>
    public State Confirming { get; private set; } = null!;

    public State Suspended { get; private set; } = null!;

    /// <summary>Only a run that failed after a checkpoint can leave it, by being resumed.</summary>
    public State Over { get; private set; } = null!;

    public Event<RunSubmitted> Submitted { get; private set; } = null!;

    public Event<RunPlanned> Planned { get; private set; } = null!;

    public Event<RunReviewed> Reviewed { get; private set; } = null!;

    public Event<ShardsReported> Reported { get; private set; } = null!;

    public Event<RowsMerged> Merged { get; private set; } = null!;

    public Event<CheckpointCommitted> Committed { get; private set; } = null!;

    public Event<CheckpointFound> Found { get; private set; } = null!;

    public Event<ChangeRequested> ChangeAsked { get; private set; } = null!;

    public Event<RunFaulted> Faulted { get; private set; } = null!;

    public Event<RoundVoted> Voted { get; private set; } = null!;

    public Event<MoveAdvised> MoveOffered { get; private set; } = null!;

    public Event<BackupAdvised> BackupOffered { get; private set; } = null!;

    public Event<SharesAdvised> SharesOffered { get; private set; } = null!;

    internal RunServices Services { get; }

    private State[] Starting => [Planning, Waiting, Restoring];

    private State[] Started => [Stepping, Holding, Closing, Confirming];

    private State[] Active => [.. Starting, .. Started];

    internal Event EventOf(RunEvent kind) => ownEvents[kind];

    private void DefineStart()
    {
        Initially(When(Submitted).Do((run, submission) => run.Life.Begin(submission)).IfElse(
            context => context.Saga.Plan is null,
            uploaded => uploaded.TransitionTo(Planning),
            planned => planned.TransitionTo(Waiting).Decide(run => run.Start.Try())));

        During(Planning,
            When(Reviewed, IsOverdue).Do(run => run.Life.AskForPlan()),
            When(Planned).Do((run, plan) => run.Life.Record(plan)).IfElse(
                context => context.Message.Plan is null,
                refused => refused.Decide(_ => RunEvent.Failed),
                sound => sound.Do(run => run.Announce()).TransitionTo(Waiting).Decide(run => run.Start.Try())));

        During(Waiting,
            When(Reviewed).Decide(run => run.Start.Try()),
            When(RunEvent.CheckpointNeeded).Do(run => run.Start.AskForCheckpoint()).TransitionTo(Restoring));

        During(Restoring,
            When(Reviewed, IsOverdue).Do(run => run.Start.AskForCheckpoint()),
            When(Found).Decide((run, found) => run.Start.GoOnFrom(found)),
            When(RunEvent.WorkersMissing).TransitionTo(Waiting));

        During(Waiting, Restoring,
            When(RunEvent.EpochStarted).Do(run => run.Opener.OpenFirstRound()).TransitionTo(Stepping),
            When(RunEvent.JobsChosen).Do(run => run.Start.HandOver()).TransitionTo(HandingOver));

        During(HandingOver, When(Reviewed).Do(run => run.Start.HandOver()));
    }

    /// <summary>
    /// The barrier. A round's rows are merged, and its checkpoint written, while the next round runs.
    /// </summary>
    private void DefineRounds()
    {
        During(Stepping, Holding,
            When(Reported).Do(run => run.Barrier.TakeSaves()),
            When(Merged, IsAwaited).Do((run, merged) => run.Barrier.Record(merged)),
            When(Committed).Do((run, commit) => run.Barrier.Record(commit)),
            When(MoveOffered).Do((run, move) => run.Advice.Consider(move)),
            When(BackupOffered).Do((run, backup) => run.Advice.Consider(backup)),
            When(SharesOffered).Do((run, shares) => run.Advice.Consider(shares)));

        During(Stepping,
            When(Reported).Decide(run => run.Closer.TakeReports()),
            When(Voted, IsOfThisRound).Decide((run, verdict) => run.Replicas.Take(verdict)),
            When(Reviewed).Decide((run, review) => run.Barrier.Review(review, isRoundOpen: true)),
            When(RunEvent.RoundClosed).TransitionTo(Holding).Decide(run => run.Barrier.Check()));

        During(Holding,
            When(Reported).Decide(run => run.Barrier.Check()),
            When(Merged).Decide(run => run.Barrier.Check()),
            When(Committed).Decide(run => run.Barrier.Check()),
            When(Voted, IsOfThisRound).Decide((run, verdict) => run.Replicas.TakeRepeat(verdict)),
            When(Reviewed).Decide((run, review) => run.Barrier.Review(review, isRoundOpen: false)),
            When(RunEvent.BarrierCleared).Do(run => run.Opener.OpenNextRound()).TransitionTo(Stepping),
            When(RunEvent.RoundsFinished).Do(run => run.Barrier.RequestLastMerge()).TransitionTo(Closing));
    }

    /// <summary>
    /// Recovering, resuming, taking in a worker and letting one go are all one operation: raise the epoch, find the
    /// newest checkpoint, and have the present workers load it. A failure on the way starts it again.
    /// </summary>
    private void DefineRollback()
    {
        During(Starting, When(Faulted).Decide((run, fault) => run.Rollback.Judge(fault, hasCopies: false)));
        During(Started, When(Faulted).Decide((run, fault) => run.Rollback.Judge(fault, hasCopies: true)));

        During([Waiting, Restoring, .. Started], When(RunEvent.EpochEnded)
            .Do(run => run.Rollback.ReleaseWorkers())
            .TransitionTo(Waiting)
            .Decide(run => run.Start.Try()));

        During(Started, When(RunEvent.InputsLost)
            .Do(run => run.Rollback.ReleaseWorkers())
            .TransitionTo(Planning)
            .Do(run => run.Life.AskForPlan()));

        During(Planning, When(RunEvent.EpochEnded)
            .Do(run => run.Rollback.ReleaseWorkers())
            .Do(run => run.Life.AskForPlan()));
    }

    private void DefineEnd()
    {
        During(Closing, When(Merged, IsAwaited).Do((run, merged) => run.State.Output.Record(merged)).IfElse(
            context => context.Saga.IsOnCluster,
            inRedis => inRedis.Do(run => run.Life.RequestEmptyMerge()).TransitionTo(Confirming),
            inFolder => inFolder.Decide(run => run.Life.Conclude())));
        During(Confirming, When(Merged, IsAwaited).Do((run, merged) => run.State.Output.Record(merged))
            .Decide(run => run.Life.Conclude()));
        During(Closing, Confirming, When(Reviewed, IsOverdue).Do(run => run.Ask(run.State.Output.InFlight)));

        // A suspension waits for a checkpoint at the next barrier, and a resume meanwhile withdraws it.
        During(Starting, WhenAsked(RunChange.Suspend).Decide(_ => RunEvent.Suspended));
        During(Stepping, Holding, WhenAsked(RunChange.Suspend).Do(run => run.State.Asked = RunChange.Suspend));
        During(Stepping, Holding, WhenAsked(RunChange.Resume).Do(run => run.State.Asked = null));
        During([.. Starting, Stepping, Holding, Suspended],
            WhenAsked(RunChange.Cancel).Decide(run => run.Life.Cancel()),
            When(RunEvent.CancelAccepted).Do(run => run.Life.RequestEmptyMerge()).TransitionTo(Closing));

        During([.. Active, Suspended],
            When(RunEvent.Suspended).Do(run => run.Life.Stop(RunStatus.Suspended)).TransitionTo(Suspended),
            When(RunEvent.Cancelled).Do(run => run.Life.Stop(RunStatus.Cancelled)).TransitionTo(Over),
            When(RunEvent.Failed).Do(run => run.Life.Stop(RunStatus.Failed)).TransitionTo(Over));
        During(Closing, Confirming,
            When(RunEvent.Completed).Do(run => run.Life.Stop(RunStatus.Completed)).TransitionTo(Over));

        // A review of a stopped run means that the news of its stop was lost, so announce it again.
        During(Suspended, Over,
            When(Reviewed).Do(run => run.Announce()),
            When(ChangeAsked, MayResume).Do((run, change) => run.Life.Resume(change.MostWorkers)).IfElse(
                context => context.Saga.Plan is null,
                unplanned => unplanned.TransitionTo(Planning),
                planned => planned.TransitionTo(Waiting)));
    }

    /// <summary>
    /// These are repeats, or answers that have come too late. Any other event in the wrong state is a bug.
    /// </summary>
    private void DefineIgnored()
    {
        Event[] ofRounds = [Reported, Voted, Committed, MoveOffered, BackupOffered, SharesOffered];
        During(Planning, Ignore([Submitted, Found, Merged, .. ofRounds]));
        During(Waiting, Ignore([Submitted, Planned, Found, Merged, .. ofRounds]));
        During(Restoring, Ignore([Submitted, Planned, Merged, .. ofRounds]));
        During(Stepping, Holding, Ignore([Submitted, Planned, Found]));
        During(Closing, Confirming, Ignore([Submitted, Planned, Found, ChangeAsked, .. ofRounds]));
        During(HandingOver, Ignore([Submitted, Planned, Found, Merged, Faulted, ChangeAsked, .. ofRounds]));
        During(Suspended, Over, Ignore([Submitted, Planned, Found, Merged, Faulted, .. ofRounds]));
    }

    /// <summary>
    /// Time that the review has spent in the queue does not count: the answer may be right behind it.
    /// </summary>
    private bool IsOverdue(BehaviorContext<RunState, RunReviewed> context) =>
        context.Saga.IsOverdue(context.Message.SentAt ?? Services.Clock.GetUtcNow());

    private static bool IsAwaited(BehaviorContext<RunState, RowsMerged> context) =>
        context.Message.Stamp == context.Saga.Output.InFlight?.Stamp;

    private static bool IsOfThisRound(BehaviorContext<RunState, RoundVoted> context) =>
        context.Saga.Rounds is { Replicas: not null } rounds && context.Message.Stamp == rounds.Current.Stamp;

    private bool MayResume(BehaviorContext<RunState, ChangeRequested> context) =>
        context.Message.Change == RunChange.Resume && !context.Saga.Summarise(Services.Clock.GetUtcNow()).IsFinal;

    private EventActivityBinder<RunState, ChangeRequested> WhenAsked(RunChange change) =>
        When(ChangeAsked, context => context.Message.Change == change);

    private EventActivityBinder<RunState> When(RunEvent kind) => When(ownEvents[kind]);

    private EventActivities<RunState>[] Ignore(Event[] events) => Array.ConvertAll(events, Ignore);
}
