using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.Coordinator.Checkpoints;

/// <summary>
/// Holds each run's latest outlook for the saga to read at a barrier. As an event of the saga, it would cost a write to
/// the store in every round, and the barrier's reports would queue behind it.
/// </summary>
public sealed class OutlookBoard : IConsumer<RunOutlook>
{
    private readonly Lock gate = new();
    private RunMemory<Slot>? runs;

    public RunOutlook? Find(Guid run)
    {
        lock (gate)
        {
            return runs?.Find(run)?.Outlook;
        }
    }

    public Task Consume(ConsumeContext<RunOutlook> context)
    {
        lock (gate)
        {
            runs ??= new(() => new Slot());
            runs.Of(context.Message.Basis.Run).Outlook = context.Message;
        }

        return Task.CompletedTask;
    }

    private sealed class Slot
    {
        public RunOutlook? Outlook { get; set; }
    }
}
