using MassTransit;

namespace Holdfast.Coordinator;

public static class CoordinatorService
{
    public static void AddCoordinator(this IBusRegistrationConfigurator bus)
    {
        bus.AddSagaStateMachine<RunSaga, RunState>((context, saga) => saga.UseInMemoryOutbox(context))
            .InMemoryRepository();
        bus.AddConsumer<MergeConsumer>();
    }
}
