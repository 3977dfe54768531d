using MassTransit;

namespace Holdfast.Cluster.Tests;

public sealed record TallyOpened(Guid Run, DateTimeOffset At) : IRunMessage;

public sealed record TallyRaised(Guid Run, int Amount, RunStatus Status = RunStatus.Running) : IRunMessage;

public sealed record TallyChanged(Guid Run, long Total);

public sealed class Tally : SagaStateMachineInstance, ISummarised
{
    public Guid CorrelationId { get; set; }

    public string State { get; set; } = "";

    public DateTimeOffset OpenedAt { get; set; }

    public RunStatus Status { get; set; }

    public List<int> Amounts { get; set; } = [];

    public long Total => Amounts.Sum();

    public RunSummary Summarise(DateTimeOffset now) => new(CorrelationId, Status, OpenedAt) { Steps = Total };
}

/// <summary>The smallest saga that has a beginning, a state and something to publish.</summary>
public sealed class TallySaga : MassTransitStateMachine<Tally>
{
    public TallySaga()
    {
        InstanceState(tally => tally.State);
        Event(() => Opened, opened => opened.CorrelateById(context => context.Message.Run));
        Event(() => Raised, raised => raised.CorrelateById(context => context.Message.Run));

        Initially(When(Opened).Then(context => context.Saga.OpenedAt = context.Message.At).TransitionTo(Open));
        During(
            Open,
            Ignore(Opened),
            When(Raised)
                .Then(context => context.Saga.Amounts.Add(context.Message.Amount))
                .Then(context => context.Saga.Status = context.Message.Status)
                .Publish(context => new TallyChanged(context.Saga.CorrelationId, context.Saga.Total)));
    }

    public State Open { get; private set; } = null!;

    public Event<TallyOpened> Opened { get; private set; } = null!;

    public Event<TallyRaised> Raised { get; private set; } = null!;

    /// <summary>Adds the saga, and a recorder of what it publishes.</summary>
    public static ISagaRegistrationConfigurator<Tally> AddTo(IBusRegistrationConfigurator bus)
    {
        bus.AddConsumer<Recorder<TallyChanged>>();
        return bus.AddSagaStateMachine<TallySaga, Tally>((context, saga) => saga.UseInMemoryOutbox(context));
    }
}
