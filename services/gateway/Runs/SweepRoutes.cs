using Holdfast.Results;
using Holdfast.Results.Comparisons;
using Holdfast.Results.Parts;
using Holdfast.Results.Sweeps;

namespace Holdfast.Gateway.Runs;

/// <summary>What only a sweep has. Its arms are read through the routes of a run, as RUN.1, RUN.2 and so on.</summary>
internal static class SweepRoutes
{
    public static void MapSweeps(this IEndpointRouteBuilder api)
    {
        api.MapGet("/runs/{id}/sweep", Show)
            .Describe<object>("getSweep", "Show a sweep's arms, and its verdict once they have all completed.", 404);
        api.MapGet("/runs/{id}/sweep/{name}", Download)
            .ProducesFile("application/octet-stream")
            .Describe("getComparison", "Download a completed sweep's tables or report.html.", 404, 409);
    }

    private static async Task<IResult> Show(string id, bool? verdict, RedisRuns runs)
    {
        var (record, store) = await Find(id, runs);
        if (verdict != false && !record.HasArmsToRun)
        {
            record.Conclude((await Compare(record, store)).Ranking.Verdict);
        }

        return TypedResults.Bytes(record.Write(), "application/json");
    }

    private static async Task<IResult> Download(string id, string name, RedisRuns runs)
    {
        var (record, store) = await Find(id, runs);
        if (name is not (ComparisonTable.Name or RankingFile.Name or ResultNames.Report))
        {
            throw RefusalException.NotFound(
                $"A sweep has {ComparisonTable.Name}, {RankingFile.Name} and {ResultNames.Report}.");
        }

        if (record.HasArmsToRun)
        {
            throw RefusalException.Conflict($"Run {id} has arms that are not completed, so they cannot be compared.");
        }

        using var folder = ScratchFolder.Temporary();
        var files = new FolderStore(folder.FullName, ResultNames.WorkFolder);
        await (await Compare(record, store)).Write(files);
        return TypedResults.Bytes(await files.Get(name), name == ResultNames.Report ? "text/html" : "text/csv", name);
    }

    private static Task<SweepComparison> Compare(SweepRecord record, IRunStore store) =>
        SweepComparison.Of(record, arm => AssembledStore.Open(PointStore.Open(store, arm.Folder)));

    private static async Task<(SweepRecord Record, IRunStore Store)> Find(string id, RedisRuns runs)
    {
        var summary = await runs.Find(id);
        if (summary.Arms.Count == 0)
        {
            throw RefusalException.NotFound($"Run {id} is not a sweep, or its arms have yet to be read.");
        }

        var store = runs.Open(summary.Run);
        var record = await SweepRecord.Read(store);
        record.Arms.ForEach(arm => arm.Run = summary.Run);
        await ArmSummaries.Update(record, summary, store);
        return (record, store);
    }
}
