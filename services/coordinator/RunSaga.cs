using MassTransit;

namespace Holdfast.Coordinator;

/// <summary>
/// Takes a run through its rounds. Each round's rows are merged while the next round runs, but the barrier holds
/// rather than get a second round ahead, which bounds what is staged.
/// </summary>
public sealed class RunSaga : MassTransitStateMachine<RunState>
{
    private readonly TimeProvider clock;

    public RunSaga(TimeProvider clock)
    {
        this.clock = clock;
        InstanceState(run => run.CurrentState);
        Event(() => Submitted, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Reported, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Merged, on => on.CorrelateById(context => context.Message.Run));
        Event(() => CancelAsked, on => on.CorrelateById(context => context.Message.Run));
        Event(() => Faulted, on => on.CorrelateById(context => context.Message.Run));

        Initially(
            When(Submitted)
                .Then(context => context.Saga.Begin(context.Message))
                .ThenAsync(OpenRound)
                .TransitionTo(Stepping));

        During(
            Stepping,
            When(Reported, context => context.Saga.Rounds.Awaits(context.Message))
                .Then(context => context.Saga.Record(context.Message, clock.GetUtcNow()))
                .If(context => context.Saga.Rounds.HasAllReports, all => all.IfElse(
                    context => context.Saga.Output.IsMerging,
                    behind => behind.TransitionTo(Holding),
                    PassBarrier)),
            When(Merged, IsAwaited).Then(RecordMerge));

        During(Holding, PassBarrier(When(Merged, IsAwaited).Then(RecordMerge)));

        During(Closing, When(Merged, IsAwaited).Then(RecordMerge).ThenAsync(End).Finalize());

        DuringAny(
            When(CancelAsked).Then(context => context.Saga.IsCancelled = true),
            When(Faulted).Then(context => context.Saga.Fault = context.Message).ThenAsync(End).Finalize());

        // A message may come twice, or after the round that it was for.
        OnUnhandledEvent(context => context.Ignore());
        SetCompletedWhenFinalized();
    }

    /// <summary>A round is open.</summary>
    public State Stepping { get; private set; } = null!;

    /// <summary>Every shard has reported, and the round before is still being merged.</summary>
    public State Holding { get; private set; } = null!;

    /// <summary>There will be no more rounds, and the last is being merged.</summary>
    public State Closing { get; private set; } = null!;

    public Event<RunSubmitted> Submitted { get; private set; } = null!;

    public Event<ShardReported> Reported { get; private set; } = null!;

    public Event<RowsMerged> Merged { get; private set; } = null!;

    public Event<CancelRequested> CancelAsked { get; private set; } = null!;

    public Event<RunFaulted> Faulted { get; private set; } = null!;

    private static bool IsAwaited(BehaviorContext<RunState, RowsMerged> context) =>
        context.Saga.Output.Awaits(context.Message);

    private static void RecordMerge(BehaviorContext<RunState, RowsMerged> context) =>
        context.Saga.Output.Record(context.Message);

    private static Task RequestMerge(BehaviorContext<RunState> context) => context.Publish(context.Saga.RequestMerge());

    private static Task OpenRound(BehaviorContext<RunState> context) =>
        context.Publish(context.Saga.Rounds.Open(context.Saga.CorrelationId));

    private EventActivityBinder<RunState, T> PassBarrier<T>(EventActivityBinder<RunState, T> binder)
        where T : class =>
        binder.ThenAsync(RequestMerge).IfElse(
            context => context.Saga.NeedsAnotherRound,
            more => more.ThenAsync(OpenRound).ThenAsync(ShowProgress).TransitionTo(Stepping),
            done => done.TransitionTo(Closing));

    private Task ShowProgress(BehaviorContext<RunState> context) =>
        context.Publish(new RunChanged(context.Saga.Summarise(clock.GetUtcNow(), hasEnded: false)));

    private Task End(BehaviorContext<RunState> context) =>
        context.Publish(new RunChanged(context.Saga.Summarise(clock.GetUtcNow(), hasEnded: true)));
}
