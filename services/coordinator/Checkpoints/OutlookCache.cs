using System.Runtime.CompilerServices;
using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.Coordinator.Checkpoints;

/// <summary>
/// Holds each run's latest outlook for the saga to read at a barrier. As an event of the saga, it would cost a write to
/// the store in every round, and the barrier's reports would queue behind it.
/// </summary>
public sealed class OutlookCache(RunSweeper? sweeper = null) : IConsumer<RunOutlook>
{
    private readonly RunMemory<StrongBox<RunOutlook>> runs = new(() => new(), sweeper);

    public RunOutlook? Find(Guid run) => runs.Find(run)?.Value;

    public Task Consume(ConsumeContext<RunOutlook> context)
    {
        runs.Of(context.Message.Basis.Run).Value = context.Message;
        return Task.CompletedTask;
    }
}
