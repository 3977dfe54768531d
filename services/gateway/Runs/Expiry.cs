using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Holdfast.Gateway.Runs;

/// <summary>
/// Deletes old runs and abandoned uploads. A run that can be resumed is kept until someone deletes it.
/// </summary>
internal sealed partial class Expiry(RedisRuns runs, GatewaySettings settings, TimeProvider clock, ILogger<Expiry> log)
    : BackgroundService
{
    public static bool HasExpired(RunSummary summary, DateTimeOffset now, TimeSpan retention) =>
        summary.IsFinal && now - (summary.StoppedAt ?? summary.SubmittedAt) > retention;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var shortest = Math.Min(settings.KeepRuns.TotalSeconds, settings.KeepUploads.TotalSeconds);
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(Math.Clamp(shortest / 4, 0.25, 60)), clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await Sweep(clock.GetUtcNow());
            }
            catch (StoreException error)
            {
                LogPostponed(error.Message);
            }
        }
    }

    private async Task Sweep(DateTimeOffset now)
    {
        var old = (await runs.All()).Where(summary => HasExpired(summary, now, settings.KeepRuns));
        var abandoned = await runs.CreatedWithoutSummary(settings.KeepUploads);
        foreach (var run in old.Select(summary => summary.Run).Concat(abandoned))
        {
            await runs.Delete(run);
            LogExpired(run);
        }
    }

    [LoggerMessage(LogLevel.Information, "Run {Run} has expired, and is deleted.")]
    private partial void LogExpired(Guid run);

    [LoggerMessage(LogLevel.Warning, "Old runs could not be deleted this time: {Cause}")]
    private partial void LogPostponed(string cause);
}
