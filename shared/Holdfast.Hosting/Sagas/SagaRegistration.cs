using MassTransit;
using MassTransit.Configuration;
using MassTransit.Saga;

namespace Holdfast.Hosting;

public static class SagaRegistration
{
    /// <summary>
    /// Keeps a run's one saga, and its summary, with the run in Redis. Its correlation id is the run's. Use it with the
    /// in-memory outbox, so that nothing is published unless the saga was saved.
    /// </summary>
    public static ISagaRegistrationConfigurator<T> RedisRepository<T>(this ISagaRegistrationConfigurator<T> saga)
        where T : class, ISaga, ISummarised =>
        saga.Repository(repository => repository
            .RegisterSagaRepository<T, IDatabase, SagaConsumeContextFactory<IDatabase, T>, RedisSagaRepository<T>>());
}
