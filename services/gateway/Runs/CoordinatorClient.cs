using Holdfast.Gateway.Http;
using MassTransit;

namespace Holdfast.Gateway.Runs;

/// <summary>
/// Any message may be lost, so the gateway repeats itself until the run's summary shows that it was heard. It
/// looks and repeats ever less often, so as not to add to the load of a coordinator that is behind.
/// </summary>
internal sealed class CoordinatorClient(IBus bus, RedisRuns runs, GatewaySettings settings, TimeProvider clock)
{
    private const double LookGrowth = 1.2;

    private static readonly TimeSpan FirstLook = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan LongestLook = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan FirstRepeat = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestRepeat = TimeSpan.FromSeconds(4);

    /// <param name="wasHeard">May throw, to give up.</param>
    public async Task<RunSummary> Tell<T>(T message, Func<RunSummary?, bool> wasHeard)
        where T : class, IRunMessage
    {
        var startedAt = clock.GetTimestamp();
        var look = FirstLook;
        var repeat = FirstRepeat;
        var sendAfter = TimeSpan.Zero;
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

            if (clock.GetElapsedTime(startedAt) >= sendAfter)
            {
                await bus.TryPublish(message);
                sendAfter = clock.GetElapsedTime(startedAt) + repeat;
                repeat = Shorter(2 * repeat, LongestRepeat);
            }

            await Task.Delay(look, clock);
            look = Shorter(LookGrowth * look, LongestLook);
        }
    }

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;
}
