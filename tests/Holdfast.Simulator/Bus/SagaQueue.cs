using Holdfast.Coordinator.Jobs;
using Holdfast.Coordinator.Rounds;
using Holdfast.Simulator.Checks;
using MassTransit;

namespace Holdfast.Simulator.Bus;

/// <summary>
/// Feeds a saga as MassTransit does: load it from the store, raise the event, save it, and only then send what it
/// has published. A process can die, or lose its lease, between any two of these.
/// </summary>
internal sealed class SagaQueue<TState>(Node node, MassTransitStateMachine<TState> saga) : IQueueBinder
    where TState : class, SagaStateMachineInstance, ISummarised, new()
{
    private readonly Inbox inbox = node.OpenInbox();

    public void BindEvents() =>
        this.BindAll(saga.GetType().GetProperties().Select(each => each.PropertyType), typeof(Event<>));

    public void Bind<T>()
        where T : class
    {
        var happening = saga.Events.OfType<Event<T>>().Single();
        inbox.Handle<T>(message => node.Leadership.Token is null ? Task.CompletedTask : Raise(happening, message));
    }

    private static Guid RunOf(object message) => message switch
    {
        IRunMessage about => about.Run,
        RunReviewed review => review.Run,
        ReportsWaiting waiting => waiting.Run,
        ShardsReported reported => reported.Run,
        LeaseBackupAdvised backup => backup.Run,
        RunFaulted fault => fault.Run,
        MoveAdvised move => move.Basis.Run,
        BackupAdvised backup => backup.Basis.Run,
        SharesAdvised shares => shares.Basis.Run,
        _ => throw new ViolationException($"The simulator cannot tell which run a {message.GetType().Name} is for."),
    };

    /// <summary>
    /// MassTransit's awaits leave a context for the thread pool, but with none they stay on this thread.
    /// </summary>
    private static Task WithoutContext(Func<Task> start)
    {
        var process = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            return start();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(process);
        }
    }

    private async Task Raise<T>(Event<T> happening, T message)
        where T : class
    {
        var outbox = new List<object>();
        var delivery = Deliveries.Of(message, outbox.Add);
        var visit = new RedisSagaVisit<TState, T>(delivery, node.Redis, node.Runs, node.Clock);
        var context = await visit.Load(RunOf(message));
        if (context is null && message is RunSubmitted or JobsSubmitted)
        {
            context = await visit.Add(new TState { CorrelationId = RunOf(message) });
        }

        if (context is not null)
        {
            var behaviour =
                new MassTransitStateMachine<TState>.BehaviorContextProxy<T>(saga, context, context, happening);
            await WithoutContext(() => ((StateMachine<TState>)saga).RaiseEvent(behaviour));
            await visit.Save(context);
            node.CountSagaWrite(message);
            outbox.ForEach(node.Publish);
        }
    }
}
