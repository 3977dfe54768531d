using MassTransit;
using MassTransit.Context;
using MassTransit.Saga;

namespace Holdfast.Hosting;

/// <summary>One message's use of its saga: a read, and a write that holds only if nothing came between.</summary>
internal sealed class RedisSagaVisit<TSaga, TMessage>(
    ConsumeContext<TMessage> message,
    IDatabase redis,
    RedisRuns runs,
    TimeProvider clock) : ConsumeContextScope<TMessage>(message), SagaRepositoryContext<TSaga, TMessage>
    where TSaga : class, ISaga, ISummarised
    where TMessage : class
{
    /// <summary>Random, not counted: a Redis that has lost its last second would give a count out twice.</summary>
    private string version = "";

    public async Task<SagaConsumeContext<TSaga, TMessage>?> Load(Guid correlationId)
    {
        var head = runs.Keys(correlationId).Head;
        var fields = await redis.HashGetAsync(head, ["format", "version", "saga"]).OrStoreException();
        StoredFormat.Require(fields[0]);

        // The saga for jobs takes the place of the one that planned the run, which can then never be saved again.
        var format = (int?)fields[0] ?? TSaga.StoredFormat;
        version = format > TSaga.StoredFormat ? "" : (string?)fields[1] ?? "";
        return fields[2].IsNull || format != TSaga.StoredFormat ? null : await Add(StoredJson.Read<TSaga>(fields[2]));
    }

    public Task<SagaConsumeContext<TSaga, TMessage>> Add(TSaga instance) =>
        CreateSagaConsumeContext(this, instance, SagaConsumeContextMode.Add);

    /// <summary>Declines, so that MassTransit loads the saga or adds it in the usual way.</summary>
    public Task<SagaConsumeContext<TSaga, TMessage>?> Insert(TSaga instance) =>
        Task.FromResult<SagaConsumeContext<TSaga, TMessage>?>(null);

    public Task Save(SagaConsumeContext<TSaga> context) => runs.Writer(context.Saga.CorrelationId).Write(
        RunScripts.SaveSaga,
        version,
        Guid.NewGuid().ToString("N"),
        StoredJson.Write(context.Saga),
        StoredJson.Write(context.Saga.Summarise(clock.GetUtcNow())),
        TSaga.StoredFormat);

    public Task Update(SagaConsumeContext<TSaga> context) => Save(context);

    public Task Delete(SagaConsumeContext<TSaga> context) =>
        throw new NotSupportedException("A saga is never finalised. It goes when its run is deleted.");

    public Task Discard(SagaConsumeContext<TSaga> context) => Task.CompletedTask;

    public Task Undo(SagaConsumeContext<TSaga> context) => Task.CompletedTask;

    public Task<SagaConsumeContext<TSaga, T>> CreateSagaConsumeContext<T>(
        ConsumeContext<T> consumeContext,
        TSaga instance,
        SagaConsumeContextMode mode)
        where T : class =>
        Task.FromResult<SagaConsumeContext<TSaga, T>>(
            new DefaultSagaConsumeContext<TSaga, T>(consumeContext, instance));
}
