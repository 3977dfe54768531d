namespace Holdfast.Hosting;

/// <summary>Checks Redis as soon as it answers, and from then on logs each outage.</summary>
internal sealed class RedisWatch(IDatabase redis, ClusterSettings settings, ILogger<RedisWatch> log) : BackgroundService
{
    private readonly Outage outage = new(log, RedisConnection.Describe(settings));

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var hasAnswered = false;
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        do
        {
            try
            {
                await RedisRequirements.Check(redis, settings).WaitAsync(stoppingToken);
                await StoredFormat.Check(redis, settings.Prefix).WaitAsync(stoppingToken);
                await ProtocolClaim.Renew(redis, settings.Prefix).WaitAsync(stoppingToken);
                outage.End();
                if (!hasAnswered)
                {
                    hasAnswered = true;
                    await WarnOfUnsafeSettings();
                }
            }
            catch (StoreException error) when (error.Trouble == StoreTrouble.Refused && !hasAnswered)
            {
                throw new BadSettingException(error.Message);
            }
            catch (StoreException error) when (error.Trouble == StoreTrouble.Refused)
            {
                // A permission that is taken from a running service may be given back.
                outage.Begin(error.Message);
            }
            catch (StoreException error)
            {
                outage.Begin(RedisErrors.Cause(error.InnerException ?? error));
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task WarnOfUnsafeSettings()
    {
        string[] lines;
        try
        {
            // Hosted servers often forbid CONFIG GET.
            lines = $"{await redis.ExecuteAsync("INFO")}".Split("\r\n");
        }
        catch (Exception error) when (RedisErrors.IsFromRedis(error))
        {
            return;
        }

        if (!lines.Contains("maxmemory_policy:noeviction"))
        {
            log.UnsafeRedis("may evict checkpoints and results when it is full", "maxmemory-policy noeviction");
        }

        if (!lines.Contains("aof_enabled:1"))
        {
            log.UnsafeRedis("will lose runs when it restarts", "appendonly yes");
        }
    }
}
