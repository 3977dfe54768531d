using MassTransit;

namespace Holdfast.Hosting;

/// <summary>Fails a run when one of its messages cannot be handled, so that no barrier waits for ever.</summary>
internal sealed class RunFaultReporter(Func<IBus> bus, ILogger log) : IReceiveObserver
{
    public Task ConsumeFault<T>(ConsumeContext<T> context, TimeSpan duration, string consumerType, Exception exception)
        where T : class
    {
        if (OversizedMessageException.IsCauseOf(exception))
        {
            return Task.CompletedTask;
        }

        var message = context.Message as IRunMessage;

        // A server that is out of reach is not the run's fault, and whatever was asked will be asked again.
        if (Broker.IsOutage(exception) || RunFaulted.By(message?.Run ?? Guid.Empty, exception) is not { } fault)
        {
            return Task.CompletedTask;
        }

        using var trace = message is null ? null : RunSpans.Enter(message.Run);
        log.HandlerFailed(typeof(T).Name, exception);
        return message is null ? Task.CompletedTask : bus().TryPublish(fault);
    }

    public Task PreReceive(ReceiveContext context) => Task.CompletedTask;

    public Task PostReceive(ReceiveContext context) => Task.CompletedTask;

    public Task PostConsume<T>(ConsumeContext<T> context, TimeSpan duration, string consumerType)
        where T : class => Task.CompletedTask;

    public Task ReceiveFault(ReceiveContext context, Exception exception) => Task.CompletedTask;
}
