using MassTransit;
using MassTransit.Saga;

namespace Holdfast.Hosting;

/// <param name="fence">Null for a service that has no lease.</param>
internal sealed class RedisSagaRepository<TSaga>(
    IDatabase redis,
    RedisRuns runs,
    TimeProvider clock,
    Fence? fence = null) : ISagaRepositoryContextFactory<TSaga>
    where TSaga : class, ISaga, ISummarised
{
    /// <summary>A standby gets every message that its leader does, and drops it here.</summary>
    public Task Send<T>(ConsumeContext<T> context, IPipe<SagaRepositoryContext<TSaga, T>> next)
        where T : class =>
        fence is { Leadership.Token: null }
            ? Task.CompletedTask
            : next.Send(new RedisSagaVisit<TSaga, T>(context, redis, runs, clock));

    public Task SendQuery<T>(
        ConsumeContext<T> context,
        ISagaQuery<TSaga> query,
        IPipe<SagaRepositoryQueryContext<TSaga, T>> next)
        where T : class => throw new NotSupportedException("A saga in Redis can be found only by its run's id.");

    public void Probe(ProbeContext context) => context.Add("persistence", "redis");
}
