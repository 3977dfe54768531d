using MassTransit;

namespace Holdfast.Hosting;

/// <summary>Whether a service can work. A standby counts as ready, or a rollout would never end.</summary>
internal sealed class ServerHealth(IDatabase redis, IBusControl bus)
{
    private static readonly TimeSpan PingTimeout = TimeSpan.FromSeconds(2);

    /// <returns>The server that is out of reach, or null if neither is.</returns>
    public async Task<string?> Missing()
    {
        try
        {
            await redis.PingAsync().WaitAsync(PingTimeout);
        }
        catch (Exception error) when (error is TimeoutException || RedisErrors.IsFromRedis(error))
        {
            return "Redis";
        }

        return bus.CheckHealth().Status == BusHealthStatus.Healthy ? null : "RabbitMQ";
    }
}
