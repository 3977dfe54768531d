using MassTransit;

namespace Holdfast.Hosting;

/// <summary>Fails a run when one of its messages cannot be handled, so that no barrier waits for ever.</summary>
internal sealed class RunFaultReporter(Func<IBus> bus) : IReceiveObserver
{
    public Task ConsumeFault<T>(ConsumeContext<T> context, TimeSpan duration, string consumerType, Exception exception)
        where T : class =>
        context.Message is IRunMessage message && RunFaulted.By(message.Run, exception) is { } fault
            ? bus().Publish(fault)
            : Task.CompletedTask;

    public Task PreReceive(ReceiveContext context) => Task.CompletedTask;

    public Task PostReceive(ReceiveContext context) => Task.CompletedTask;

    public Task PostConsume<T>(ConsumeContext<T> context, TimeSpan duration, string consumerType)
        where T : class => Task.CompletedTask;

    public Task ReceiveFault(ReceiveContext context, Exception exception) => Task.CompletedTask;
}
