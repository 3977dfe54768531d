namespace Holdfast.Gateway.Workers;

/// <param name="Run">The one that outvoted it.</param>
public sealed record QuarantineView(string Name, Guid Run, string Reason, DateTimeOffset Since);

internal static class QuarantineRoutes
{
    public static void MapQuarantine(this IEndpointRouteBuilder api)
    {
        api.MapGet("/quarantine", List).Describe("listQuarantine", "List the live workers that were outvoted.", 503);
        api.MapDelete("/quarantine/{worker}", Release)
            .Produces(StatusCodes.Status204NoContent)
            .Describe("releaseWorker", "Let runs use a worker again.", 404);
    }

    private static async Task<IEnumerable<QuarantineView>> List(LatestRoster roster, Quarantine quarantine)
    {
        var alive = roster.Require().Workers;
        return (await quarantine.List())
            .Where(entry => alive.Any(entry.Names))
            .OrderBy(entry => entry.Since)
            .Select(entry => new QuarantineView(entry.Worker, entry.Run, entry.Reason, entry.Since));
    }

    private static async Task<IResult> Release(string worker, Quarantine quarantine) => await quarantine.Release(worker)
        ? TypedResults.NoContent()
        : throw RefusalException.NotFound("No worker of that name is in quarantine.");
}
