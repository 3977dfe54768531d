using Holdfast.Gateway.Http;
using Microsoft.AspNetCore.Routing;

namespace Holdfast.Gateway.Runs;

/// <summary>
/// A run's result files. They are shown only while it is stopped, since a rollback may cut them back.
/// </summary>
internal static class FileRoutes
{
    public static void MapFiles(this IEndpointRouteBuilder api)
    {
        api.MapGet("/runs/{id}/files", async (string id, RedisRuns runs) => await FilesOf(await StoreOf(id, runs)));
        api.MapGet("/runs/{id}/files/{name}", Download);
    }

    private static async Task<IResult> Download(string id, string name, RedisRuns runs)
    {
        var store = await StoreOf(id, runs);
        var file = (await FilesOf(store)).Find(file => file.Name == name)
            ?? throw RefusalException.NotFound($"Run {id} has no file called '{name}'.");
        return TypedResults.Stream(new StoredFile(store, file), fileDownloadName: name, enableRangeProcessing: true);
    }

    private static async Task<IRunStore> StoreOf(string id, RedisRuns runs) =>
        runs.Open((await runs.FindStopped(id)).Run);

    /// <summary>Items in folders are the cluster's own: uploads, staged rows and checkpoints.</summary>
    private static async Task<List<FileView>> FilesOf(IRunStore store) =>
        [
            .. (await store.List())
                .Where(item => !item.Key.Contains('/'))
                .OrderBy(item => item.Key, StringComparer.Ordinal)
                .Select(item => new FileView(item.Key, item.Value)),
        ];
}
