using Holdfast.Coordinator.Checkpoints;
using MassTransit;
using Microsoft.Extensions.Logging;

namespace Holdfast.Coordinator;

/// <summary>
/// Takes a run from its submission through its rounds, and back to a checkpoint whenever something is lost. Any
/// message may be lost or repeated: each review asks again for what is overdue, and an answer counts only once.
/// </summary>
public sealed partial class RunSaga : MassTransitStateMachine<RunState>
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly TimeProvider clock;
    private readonly OutlookCache? outlooks;
    private readonly RunTracer tracer;

    public RunSaga(TimeProvider clock, OutlookCache? outlooks = null, ILogger<RunSaga>? log = null)
    {
        this.clock = clock;
        this.outlooks = outlooks;
        tracer = new RunTracer(clock, log);
        InstanceState(run => run.CurrentState);
        Event(() => Submitted, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Planned, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Reviewed, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Reported, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Merged, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Saved, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Committed, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Found, on => on.CorrelateById(context => context.Message.Run));
        Event(() => ChangeAsked, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Faulted, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Voted, on => on.CorrelateById(context => context.Message.Run));
        Event(() => MoveOffered, on => on.CorrelateById(context => context.Message.Basis.Run));
        Event(() => BackupOffered, on => on.CorrelateById(context => context.Message.Basis.Run));
        Event(() => SharesOffered, on => on.CorrelateById(context => context.Message.Basis.Run));

        Initially(When(Submitted).ThenAsync(Begin));
        During(Planning, When(Planned).ThenAsync(AcceptPlan));
        During(Restoring, When(Found).ThenAsync(GoOnFromCheckpoint));
        During(Stepping, When(Reported).ThenAsync(CountReport), When(Voted).ThenAsync(AcceptVerdict));
        During(Holding, When(Voted).ThenAsync(NoteLostCopies));
        During(Stepping, Holding, When(Merged).ThenAsync(CountMerge));
        During(Stepping, Holding, When(Saved).ThenAsync(CountSave), When(Committed).ThenAsync(CountCommit));
        During(Stepping, Holding, When(MoveOffered).Then(WeighMove), When(BackupOffered).ThenAsync(WeighBackup));
        During(Stepping, Holding, When(SharesOffered).Then(WeighShares));
        During(Closing, When(Merged).ThenAsync(Finish));

        State[] active = [Planning, Waiting, Restoring, Stepping, Holding, Closing];
        During(active, When(Reviewed).ThenAsync(Review), When(Faulted).ThenAsync(Recover));

        // On a cluster the saga for jobs takes this one's place in the store. Until then it is asked at each review.
        During(HandingOver, When(Reviewed).ThenAsync(context => context.Publish(context.Saga.Handover!)));

        // Whoever still reviews a run that has stopped did not hear that it had.
        During(Suspended, Over, When(Reviewed).ThenAsync(Tell));
        During([.. active, Suspended, Over], When(ChangeAsked).ThenAsync(Change));

        OnUnhandledEvent(context => context.Ignore());
    }

    /// <summary>A worker has yet to read the scenario.</summary>
    public State Planning { get; private set; } = null!;

    /// <summary>For its turn, or for a worker.</summary>
    public State Waiting { get; private set; } = null!;

    /// <summary>The checkpoint-store has been asked for the newest whole checkpoint.</summary>
    public State Restoring { get; private set; } = null!;

    /// <summary>The run is an ensemble or a sweep, and goes to the saga for jobs.</summary>
    public State HandingOver { get; private set; } = null!;

    /// <summary>A round is open.</summary>
    public State Stepping { get; private set; } = null!;

    /// <summary>Every shard has reported, and a merge or a checkpoint must end before the next round.</summary>
    public State Holding { get; private set; } = null!;

    /// <summary>There will be no more rounds, and the last is being merged.</summary>
    public State Closing { get; private set; } = null!;

    public State Suspended { get; private set; } = null!;

    /// <summary>Only a run that failed after a checkpoint can leave it, by being resumed.</summary>
    public State Over { get; private set; } = null!;

    public Event<RunSubmitted> Submitted { get; private set; } = null!;

    public Event<RunPlanned> Planned { get; private set; } = null!;

    public Event<RunReviewed> Reviewed { get; private set; } = null!;

    public Event<ShardReported> Reported { get; private set; } = null!;

    public Event<RowsMerged> Merged { get; private set; } = null!;

    public Event<ShardSaved> Saved { get; private set; } = null!;

    public Event<CheckpointCommitted> Committed { get; private set; } = null!;

    public Event<CheckpointFound> Found { get; private set; } = null!;

    public Event<ChangeRequested> ChangeAsked { get; private set; } = null!;

    public Event<RunFaulted> Faulted { get; private set; } = null!;

    public Event<RoundVoted> Voted { get; private set; } = null!;

    public Event<MoveAdvised> MoveOffered { get; private set; } = null!;

    public Event<BackupAdvised> BackupOffered { get; private set; } = null!;

    public Event<SharesAdvised> SharesOffered { get; private set; } = null!;

    private static bool IsIn(BehaviorContext<RunState> context, params ReadOnlySpan<State> states)
    {
        foreach (var state in states)
        {
            if (context.Saga.CurrentState == state.Name)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Sends a message whose answer the run will wait for in the given state.</summary>
    private async Task Ask<T>(BehaviorContext<RunState> context, T message, State awaiting)
        where T : class
    {
        context.Saga.AnnouncedAt = clock.GetUtcNow();
        await context.Publish(message);
        await context.TransitionToState(awaiting);
    }

    private Task Tell(BehaviorContext<RunState> context) =>
        context.Publish(new RunChanged(context.Saga.Summarise(clock.GetUtcNow())));
}
