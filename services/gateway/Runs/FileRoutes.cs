using Holdfast.Results.Parts;

namespace Holdfast.Gateway.Runs;

/// <summary>
/// A run's result files, and the parts that its tables are made of. They are shown only while it is stopped, since a
/// rollback may cut them back.
/// </summary>
internal static class FileRoutes
{
    public static void MapFiles(this IEndpointRouteBuilder api)
    {
        api.MapGet("/runs/{id}/files", async (string id, RedisRuns runs) => await FilesOf(await Assemble(id, runs)))
            .Describe<FileView[]>("listFiles", "List the result files of a run that has stopped.", 404, 409, 503);
        api.MapGet("/runs/{id}/files/{name}", Download)
            .ProducesFile("application/octet-stream")
            .ProducesFile("application/octet-stream", StatusCodes.Status206PartialContent)
            .Describe("getFile", "Download a result file, or the part in a Range header.", 404, 409, 416, 503);
        api.MapGet("/runs/{id}/parts", ListParts)
            .ProducesFile("text/plain")
            .Describe("listParts", "List the parts that a stopped ensemble's tables are made of.", 404, 409);
        api.MapGet("/runs/{id}/parts/{part}", DownloadPart)
            .ProducesFile("application/vnd.holdfast.part")
            .Describe("getPart", "Download one part, as its worker compressed it.", 404, 409);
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
        RunLookup.RequireStopped(summary);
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
