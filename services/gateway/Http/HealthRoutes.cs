using Holdfast.Gateway.Workers;
using MassTransit;

namespace Holdfast.Gateway.Http;

internal static class HealthRoutes
{
    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/healthz", () => "alive\n").AllowAnonymous().Describe("getHealth", "Ask whether it is alive.");
        routes.MapGet("/readyz", Ready).AllowAnonymous().Describe("getReadiness", "Ask whether it can work.", 503);
    }

    private static async Task<string> Ready(RedisRuns runs, IBusControl bus, LatestRoster roster)
    {
        // No run has this id, so the question costs Redis nothing, and throws if it cannot be reached.
        await runs.Summary(Guid.Empty);
        if (bus.CheckHealth().Status != BusHealthStatus.Healthy)
        {
            throw RefusalException.Unavailable("The gateway cannot reach RabbitMQ.");
        }

        return roster.WasHeard ? "ready\n" : throw RefusalException.Unavailable(LatestRoster.NoMonitor);
    }
}
