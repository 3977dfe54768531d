using Holdfast.Gateway.Http;
using Microsoft.AspNetCore.Routing;

namespace Holdfast.Gateway.Workers;

internal static class WorkerRoutes
{
    public static void MapWorkers(this IEndpointRouteBuilder api) => api.MapGet("/workers", List);

    private static IEnumerable<WorkerView> List(LatestRoster roster) =>
        roster.Fresh?.Workers.Select(WorkerView.Of) ?? throw RefusalException.Unavailable(LatestRoster.Silence);
}
