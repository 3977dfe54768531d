using MassTransit;

namespace Holdfast.Coordinator.Rounds;

/// <summary>The two verbs in which <see cref="RunSaga"/> is written.</summary>
internal static class RunActivities
{
    extension(EventActivityBinder<RunState> binder)
    {
        public EventActivityBinder<RunState> Do(Action<RunContext> rule) => binder.Decide(WithoutEvent(rule));

        public EventActivityBinder<RunState> Decide(Func<RunContext, RunEvent> rule) =>
            binder.ThenAsync(context => Apply(context, rule));
    }

    extension<T>(EventActivityBinder<RunState, T> binder)
        where T : class
    {
        public EventActivityBinder<RunState, T> Do(Action<RunContext> rule) => binder.Decide(WithoutEvent(rule));

        public EventActivityBinder<RunState, T> Do(Action<RunContext, T> rule) =>
            binder.ThenAsync(context => Apply(context, WithoutEvent(run => rule(run, context.Message))));

        public EventActivityBinder<RunState, T> Decide(Func<RunContext, RunEvent> rule) =>
            binder.ThenAsync(context => Apply(context, rule));

        public EventActivityBinder<RunState, T> Decide(Func<RunContext, T, RunEvent> rule) =>
            binder.ThenAsync(context => Apply(context, run => rule(run, context.Message)));
    }

    private static Func<RunContext, RunEvent> WithoutEvent(Action<RunContext> rule) => run =>
    {
        rule(run);
        return RunEvent.None;
    };

    private static async Task Apply(BehaviorContext<RunState> context, Func<RunContext, RunEvent> rule)
    {
        var saga = (RunSaga)context.StateMachine;
        var run = new RunContext(context.Saga, saga.Services);
        if (rule(run) is not RunEvent.None and var raised)
        {
            await context.Raise(saga.EventOf(raised));
        }

        // After those of the raised event, so that the next round's orders leave before the news of the last.
        foreach (var message in run.Outbox)
        {
            await context.Publish(message, message.GetType());
        }

        await context.Saga.History.Flush(saga.Services.OpenStore(context.Saga.CorrelationId));
    }
}
