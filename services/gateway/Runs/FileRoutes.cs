using Holdfast.Gateway.Http;
using Holdfast.Results.Parts;
using Microsoft.AspNetCore.Routing;

namespace Holdfast.Gateway.Runs;

/// <summary>
/// A run's result files, and the parts that its tables are made of. They are shown only while it is stopped, since a
/// rollback may cut them back.
/// </summary>
internal static class FileRoutes
{
    public static void MapFiles(this IEndpointRouteBuilder api)
    {
        api.MapGet("/runs/{id}/files", async (string id, RedisRuns runs) => await FilesOf(await Assemble(id, runs)));
        api.MapGet("/runs/{id}/files/{name}", Download);
        api.MapGet("/runs/{id}/parts", ListParts);
        api.MapGet("/runs/{id}/parts/{part}", DownloadPart);
    }

    private static async Task<IResult> Download(string id, string name, RedisRuns runs)
    {
        var store = await Assemble(id, runs);
        var file = (await FilesOf(store)).Find(file => file.Name == name)
            ?? throw RefusalException.NotFound($"Run {id} has no file called '{name}'.");
        return TypedResults.Stream(new StoredFile(store, file), fileDownloadName: name, enableRangeProcessing: true);
    }

    private static async Task<IResult> ListParts(string id, RedisRuns runs) => TypedResults.Bytes(
        await GetOrRefuse(await StoreOf(id, runs), ResultNames.PartIndex, $"Run {id} has whole files, and no parts."),
        "text/plain");

    private static async Task<IResult> DownloadPart(string id, string part, RedisRuns runs)
    {
        var missing = $"Run {id} has no such part.";
        return part.All(char.IsAsciiHexDigitLower)
            ? TypedResults.Bytes(
                await GetOrRefuse(await StoreOf(id, runs), ResultNames.OfPart(part), missing),
                "application/vnd.holdfast.part")
            : throw RefusalException.NotFound(missing);
    }

    private static async Task<byte[]> GetOrRefuse(IRunStore store, string name, string refusal)
    {
        try
        {
            return await store.Get(name);
        }
        catch (StoreException missing) when (missing.Trouble == StoreTrouble.Damaged)
        {
            throw RefusalException.NotFound(refusal);
        }
    }

    private static async Task<IRunStore> StoreOf(string id, RedisRuns runs)
    {
        var (summary, store) = await runs.FindResults(id);
        RunLookup.DemandStopped(summary);
        return store;
    }

    private static async Task<IRunStore> Assemble(string id, RedisRuns runs) =>
        await AssembledStore.Open(await StoreOf(id, runs));

    /// <summary>Items in folders are the arms', or the cluster's own: uploads, parts and checkpoints.</summary>
    private static async Task<List<FileView>> FilesOf(IRunStore store) =>
    [
        .. (await store.List())
            .Where(item => !item.Key.Contains('/') && item.Key != Results.Sweeps.SweepRecord.FileName)
            .OrderBy(item => item.Key, StringComparer.Ordinal)
            .Select(item => new FileView(item.Key, item.Value)),
    ];
}
