using Holdfast.Hosting;
using Holdfast.Worker.Exchanges;
using MassTransit;

namespace Holdfast.Worker.Liveness;

/// <summary>Gives the monitor a second opinion on a worker that has gone quiet.</summary>
public sealed class ProbeConsumer(WorkerPool workers, IWorkerLinks links, IBus bus) : IConsumer<ProbeRequested>
{
    public Task Consume(ConsumeContext<ProbeRequested> context)
    {
        // Not awaited, so that two deaths at once are confirmed together.
        if (workers.IsAlive(context.Message.Prober))
        {
            _ = Probe(context.Message);
        }

        return Task.CompletedTask;
    }

    private async Task Probe(ProbeRequested request)
    {
        var wasReached = workers.IsAlive(request.Suspect)
            || await links.Reach(WorkerNames.ProcessOf(request.Suspect), request.Timeout);
        await bus.TryPublish(new ProbeReported(request.Probe, request.Suspect, wasReached));
    }
}
