using Holdfast.Hosting;
using MassTransit;

namespace Holdfast.StragglerSpeculator;

public sealed class StragglerConsumer(ILeadership leadership, RunSweeper? sweeper = null)
    : IConsumer<RoundForecast>, IConsumer<Heartbeat>, IConsumer<LeasesOutstanding>
{
    private readonly RunMemory<BackupRule> runs = new(() => new BackupRule(), sweeper);

    public Task Consume(ConsumeContext<RoundForecast> context) => leadership.Token is null
        ? Task.CompletedTask
        : Publish(context, runs.Of(context.Message.Closed.Basis.Run).BetweenRounds(context.Message));

    public Task Consume(ConsumeContext<Heartbeat> context) => leadership.Token is null
        ? Task.CompletedTask
        : Publish(context, [.. context.Message.Progress.SelectMany(copy => runs.Find(copy.Run)?.InRound(copy) ?? [])]);

    public async Task Consume(ConsumeContext<LeasesOutstanding> context)
    {
        foreach (var lease in leadership.Token is null ? [] : context.Message.Leases)
        {
            if (LateLeaseRule.Judge(lease) is { } prospect)
            {
                await context.Publish(new LeaseBackupAdvised(context.Message.Run, lease.Jobs, prospect));
            }
        }
    }

    private static Task Publish(ConsumeContext context, List<BackupAdvised> backups) =>
        Task.WhenAll(backups.Select(backup => context.Publish(backup)));
}
