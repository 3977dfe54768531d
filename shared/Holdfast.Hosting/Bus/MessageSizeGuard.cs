using System.Collections.Concurrent;
using System.Diagnostics;
using MassTransit;
using MassTransit.Context;

namespace Holdfast.Hosting;

/// <summary>
/// Stops a message that is too large before it leaves. The broker would close the channel and lose the messages
/// behind it, the sender would not be told, and each repeat would do the same.
/// </summary>
internal sealed class MessageSizeGuard(MessageLimit limits, Func<IBus> bus, ILogger log) : IPublishObserver
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<Type, long> loggedAt = [];

    public async Task PrePublish<T>(PublishContext<T> context)
        where T : class
    {
        // The body is kept once it has been made, so it is still serialised only once.
        var bytes = context.GetPayload<MessageSendContext<T>>().Body.GetBytes().Length;
        if (await limits.ExceededBy(bytes) is not { } limit)
        {
            return;
        }

        var cause = Describe(typeof(T), bytes, limit);
        if (!loggedAt.TryGetValue(typeof(T), out var at) || Stopwatch.GetElapsedTime(at) > LogInterval)
        {
            loggedAt[typeof(T)] = Stopwatch.GetTimestamp();
            log.OversizedMessage(cause);
        }

        if (RunThatNeeds(context.Message) is { } run)
        {
            await bus().TryPublish(RunFaulted.By(run, new StoreException(StoreTrouble.Refused, cause))!);
        }

        throw new OversizedMessageException(cause);
    }

    public Task PostPublish<T>(PublishContext<T> context)
        where T : class => Task.CompletedTask;

    public Task PublishFault<T>(PublishContext<T> context, Exception exception)
        where T : class => Task.CompletedTask;

    /// <returns>Null for advice and the like, which a run can do without.</returns>
    private static Guid? RunThatNeeds(object message) => message switch
    {
        IRunMessage needed => needed.Run,
        RunFaulted fault => fault.Run,
        _ => null,
    };

    private static string Describe(Type type, int bytes, int limit)
    {
        var cure = bytes > MessageLimit.MostReceivable
            ? "Give the run fewer tiles or workers."
            : "Raise max_message_size in rabbitmq.conf, or give the run fewer tiles or workers.";
        return $"A {type.Name} message holds {bytes} bytes, and RabbitMQ carries at most {limit}. {cure}";
    }
}
