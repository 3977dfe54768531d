using Holdfast.Results;
using Holdfast.Results.Pages;

namespace Holdfast.Gateway.Dashboard;

/// <summary>Finds a run by its id in a route, or refuses.</summary>
internal delegate Task<(RunSummary Summary, IRunStore Store)> FindRun(string id);

/// <summary>The dashboard's files, which hold nothing secret, and the views of a run that it draws.</summary>
internal static class DashboardRoutes
{
    private const int MostTimelineBytes = 1 << 20;
    private const FileShare Shared = FileShare.Read | FileShare.Delete;
    private const string Policy = "default-src 'self'; img-src data:; frame-ancestors 'none'; base-uri 'none'";

    private static readonly string[] Scripts =
        ["api.js", "actions.js", "forms.js", "entries.js", "submit.js", "lists.js", "live.js", "app.js"];

    public static void MapDashboard(this IEndpointRouteBuilder routes)
    {
        Map("/", "text/html", () => ReadAsset("index.html")).Describe("getDashboard", "Get the dashboard.");
        Map("/dashboard.css", "text/css", () => ReportPage.ViewStyle).Describe("getDashboardStyle", "Get its style.");
        Map("/dashboard.js", "text/javascript", () => ReportPage.ViewScript + string.Concat(Scripts.Select(ReadAsset)))
            .Describe("getDashboardScript", "Get its code.");

        RouteHandlerBuilder Map(string path, string type, Func<string> read) =>
            routes.MapGet(path, (HttpResponse response) =>
            {
                response.Headers.ContentSecurityPolicy = Policy;
                response.Headers.XContentTypeOptions = "nosniff";
                response.Headers.CacheControl = "no-cache";
                return TypedResults.Text(read(), $"{type}; charset=utf-8");
            }).AllowAnonymous().ProducesFile(type);
    }

    /// <param name="onlyRun">Null for a cluster.</param>
    public static void MapRunViews(this IEndpointRouteBuilder api, FindRun find, Func<Guid?> onlyRun)
    {
        api.MapGet("/about", () => new { Run = onlyRun() })
            .Describe("getAbout", "Check the token. The key run is null on a cluster.");
        api.MapGet("/runs/{id}/timeline", async (string id, string? from) =>
        {
            var offset = long.TryParse(from ?? "0", out var given) && given >= 0
                ? given
                : throw RefusalException.BadRequest($"from cannot be '{from}'. Give a number of bytes.");
            var (_, store) = await find(id);
            var lines = await JsonLinesFile.ReadLines(store, ResultNames.Timeline, offset, MostTimelineBytes);
            return TypedResults.Bytes(lines, "application/jsonl");
        }).ProducesFile("application/jsonl").Describe("getTimeline", "Get up to 1 MB of timeline.jsonl.", 400, 404);
        api.MapGet("/runs/{id}/curves", async (string id) =>
        {
            var (summary, store) = await find(id);
            return TypedResults.Bytes(await Curves.Read(store, summary), "application/json");
        }).Describe<object>("getCurves", "Get charts of the results so far.", 404);
        api.MapGet("/runs/{id}/pictures", async (string id, SummaryCache cache) =>
        {
            var (summary, store) = await find(id);
            return TypedResults.Bytes(await cache.Use(store, summary, (made, _) => made.Pictures), "application/json");
        }).Describe<object>("getPictures", "Get the charts and maps of a run that is over, or else null.", 404);
        api.MapGet("/runs/{id}/summaries", async (string id, SummaryCache cache) =>
        {
            var (summary, store) = await find(id);
            return await cache.Use(store, summary, (made, _) => made.Files);
        }).Describe("listSummaries", "List the summaries of a run that is over.", 404);
        api.MapGet("/runs/{id}/summaries/{name}", async (string id, string name, SummaryCache cache) =>
        {
            var (summary, store) = await find(id);
            var file = await cache.Use(store, summary, (made, folder) => made.Files.Contains(name)
                ? new FileStream(Path.Combine(folder, name), FileMode.Open, FileAccess.Read, Shared)
                : throw RefusalException.NotFound($"Run {id} has no summary called '{name}'."));
            return TypedResults.Stream(file, "text/csv", name);
        }).ProducesFile("text/csv").Describe("getSummary", "Get one summary.", 404);
        api.MapGet("/runs/{id}/report", async (string id, SummaryCache cache) =>
        {
            var (summary, store) = await find(id);
            var report = await ReportPage.Make(store, summary, await cache.Use(store, summary, (made, _) => made));
            return TypedResults.Bytes(report, "text/html", ResultNames.Report);
        }).ProducesFile("text/html").Describe("getReport", "Get report.html.", 404);
    }

    private static string ReadAsset(string name)
    {
        using var reader = new StreamReader(typeof(DashboardRoutes).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
