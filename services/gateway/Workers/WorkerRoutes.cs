namespace Holdfast.Gateway.Workers;

/// <param name="Heard">The time of its last heartbeat.</param>
/// <param name="Back">Whether a worker of that name is alive again.</param>
public sealed record LostWorkerView(string Name, string Host, DateTimeOffset Heard, bool Back);

internal static class WorkerRoutes
{
    public static void MapWorkers(this IEndpointRouteBuilder api)
    {
        api.MapGet("/workers", List).Describe("listWorkers", "List the workers that are alive.", 503);
        api.MapGet("/workers/lost", ListLost)
            .Describe("listLostWorkers", "List the last 20 workers that died, the latest first.", 503);
    }

    private static IEnumerable<LostWorkerView> ListLost(LatestRoster roster)
    {
        var latest = roster.Require();
        var alive = latest.Workers.Select(beat => beat.Worker).ToHashSet();
        return latest.Lost.Select(
            lost => new LostWorkerView(lost.Worker, lost.Host, lost.HeardAt, alive.Contains(lost.Worker)));
    }

    /// <summary>The best first, and then any that the profiler has not ranked.</summary>
    private static async Task<IEnumerable<WorkerView>> List(
        LatestRoster roster,
        LatestRanking ranking,
        Quarantine quarantine)
    {
        var alive = roster.Require().Workers;
        var names = alive.Select(beat => beat.Worker).ToHashSet();
        var ranks = ranking.Fresh.Where(rank => names.Contains(rank.Worker))
            .Index()
            .ToDictionary(each => each.Item.Worker);
        var outvoted = await quarantine.List();
        return alive
            .Select(beat => WorkerView.Of(beat) with { Quarantined = outvoted.Exists(each => each.Names(beat)) })
            .Select(view => ranks.TryGetValue(view.Name, out var each) ? view.Ranked(each.Index + 1, each.Item) : view)
            .OrderBy(view => view.Rank ?? int.MaxValue);
    }
}
