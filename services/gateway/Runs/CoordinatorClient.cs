using MassTransit;

namespace Holdfast.Gateway.Runs;

/// <summary>
/// Any message may be lost, so the gateway sends it again until the run's summary shows that it arrived. It
/// backs off, so as not to add to the load of a coordinator that is behind.
/// </summary>
internal sealed class CoordinatorClient(IBus bus, RedisRuns runs, GatewaySettings settings, TimeProvider clock)
{
    private const double PollGrowth = 1.2;

    private static readonly TimeSpan FirstPoll = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan LongestPoll = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan FirstResend = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestResend = TimeSpan.FromSeconds(4);

    /// <param name="hasArrived">May throw, to give up.</param>
    public async Task<RunSummary> Send<T>(T message, Func<RunSummary?, bool> hasArrived)
        where T : class, IRunMessage
    {
        var startedAt = clock.GetTimestamp();
        var pollInterval = FirstPoll;
        var resendInterval = FirstResend;
        var sendAfter = TimeSpan.Zero;
        while (true)
        {
            var isLate = clock.GetElapsedTime(startedAt) > settings.CoordinatorTimeout;
            try
            {
                var summary = await runs.Summary(message.Run);
                if (hasArrived(summary) && summary is not null)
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
                    $"No coordinator answered in {settings.CoordinatorTimeout.TotalSeconds:0} s. "
                    + "Check that one is running, and that RabbitMQ is.");
            }

            if (clock.GetElapsedTime(startedAt) >= sendAfter)
            {
                await bus.TryPublish(message);
                sendAfter = clock.GetElapsedTime(startedAt) + resendInterval;
                resendInterval = Shorter(2 * resendInterval, LongestResend);
            }

            await Task.Delay(pollInterval, clock);
            pollInterval = Shorter(PollGrowth * pollInterval, LongestPoll);
        }
    }

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;
}
