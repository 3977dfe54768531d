using Holdfast.Gateway.Http;
using MassTransit;

namespace Holdfast.Gateway.Runs;

/// <summary>
/// Any message may be lost, so the gateway repeats itself until the run's summary shows that it was heard.
/// </summary>
internal sealed class CoordinatorLine(IBus bus, RedisRuns runs, GatewaySettings settings, TimeProvider clock)
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan RepeatInterval = TimeSpan.FromMilliseconds(500);

    /// <param name="wasHeard">May throw, to give up.</param>
    public async Task<RunSummary> Tell<T>(T message, Func<RunSummary?, bool> wasHeard)
        where T : class, IRunMessage
    {
        var startedAt = clock.GetTimestamp();
        long? sentAt = null;
        while (true)
        {
            var isLate = clock.GetElapsedTime(startedAt) > settings.Patience;
            try
            {
                var summary = await runs.Summary(message.Run);
                if (wasHeard(summary) && summary is not null)
                {
                    return summary;
                }
            }
            catch (StoreException error) when (error.Trouble == StoreTrouble.Unavailable && !isLate)
            {
                // Redis may be restarting.
            }

            if (isLate)
            {
                throw RefusalException.Unavailable(
                    $"No coordinator answered in {settings.Patience.TotalSeconds:0} s. "
                    + "Check that one is running, and that RabbitMQ is.");
            }

            if (sentAt is null || clock.GetElapsedTime(sentAt.Value) > RepeatInterval)
            {
                await bus.TryPublish(message);
                sentAt = clock.GetTimestamp();
            }

            await Task.Delay(LookInterval, clock);
        }
    }
}
