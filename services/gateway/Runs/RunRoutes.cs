using System.Globalization;
using System.Text;
using Holdfast.Results;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Holdfast.Gateway.Runs;

internal static class RunRoutes
{
    private const string Json = "application/json";

    public static void MapRuns(this IEndpointRouteBuilder api)
    {
        api.MapPost("/runs", Submit)
            .Produces<SummaryView>(StatusCodes.Status201Created)
            .Describe<SummaryView>("submitRun", "Submit a scenario with its files.", 400, 409, 413, 415, 422, 503, 507);
        api.MapGet("/runs", List).Describe<SummaryView[]>("listRuns", "List the runs, the oldest first.", 503);
        api.MapGet("/runs/{id}", async (string id, RedisRuns runs) => Show((await runs.FindResults(id)).Summary))
            .Describe<SummaryView>("getRun", "Show how a run stands.", 404, 503);
        api.MapDelete("/runs/{id}", Delete)
            .Produces(StatusCodes.Status204NoContent)
            .Describe("deleteRun", "Delete a run that has stopped.", 404, 409, 503);
        MapChange(RunChange.Suspend, "Stop a run at a checkpoint.");
        MapChange(RunChange.Resume, "Go on with a run that is suspended, or that failed after a checkpoint.");
        MapChange(RunChange.Cancel, "End a run, and keep its finished iterations.");

        void MapChange(RunChange change, string summary)
        {
            var verb = change.ToString().ToLowerInvariant();
            Delegate handler = change == RunChange.Resume
                ? (string id, string? workers, RedisRuns runs, CoordinatorClient coordinator) =>
                    Change(id, change, ReadWorkers(workers), runs, coordinator)
                : (string id, RedisRuns runs, CoordinatorClient coordinator) =>
                    Change(id, change, mostWorkers: null, runs, coordinator);
            api.MapPost($"/runs/{{id}}/{verb}", handler)
                .Produces<SummaryView>(StatusCodes.Status202Accepted)
                .Describe($"{verb}Run", summary, 400, 404, 409, 503);
        }
    }

    private static async Task<IResult> Submit(
        string? id,
        string? workers,
        string? validate,
        HttpContext context,
        RedisRuns runs,
        Submissions submissions,
        Validation validation,
        GatewaySettings settings)
    {
        // A body of unknown length is counted as it is read.
        if (context.Request.ContentLength > settings.MostUploadBytes)
        {
            throw RefusalException.TooLarge(settings.MostUploadBytes);
        }

        var run = ReadId(id);
        var mostWorkers = ReadWorkers(workers);
        var parts = UploadReader.PartsOf(context.Request);
        var validates = ReadValidate(validate);
        context.Response.Headers.Location = $"/api/v1/runs/{run}";
        var earlier = await runs.Summary(run);
        var summary = earlier ?? await submissions.Submit(run, mostWorkers, parts, context.RequestAborted);
        if (validates)
        {
            summary = await validation.Await(summary);
        }

        return Show(summary, earlier is null ? StatusCodes.Status201Created : StatusCodes.Status200OK);
    }

    private static async Task<IResult> List(RedisRuns runs)
    {
        var summaries = (await runs.All())
            .Select(summary => Encoding.UTF8.GetString(SummaryJson.Write(summary)).TrimEnd());
        return TypedResults.Text($"[{string.Join(",\n", summaries)}]\n", Json);
    }

    private static async Task<IResult> Delete(string id, RedisRuns runs)
    {
        await runs.Delete(RunLookup.RequireStopped(await runs.Find(id)).Run);
        return TypedResults.NoContent();
    }

    private static async Task<IResult> Change(
        string id,
        RunChange change,
        int? mostWorkers,
        RedisRuns runs,
        CoordinatorClient coordinator)
    {
        var before = await runs.Find(id);
        if (change == RunChange.Resume && before is { IsOver: true, IsFinal: false })
        {
            // An earlier release may have taken it off the index of those to review.
            await runs.Create(before.Run);
        }

        var after = await coordinator.Send(
            new ChangeRequested(before.Run, change, mostWorkers),
            now => ChangeRule.IsAccepted(change, before, now ?? throw RunLookup.Missing(id)));
        return Show(after, StatusCodes.Status202Accepted);
    }

    private static Utf8ContentHttpResult Show(
        RunSummary summary,
        int status = StatusCodes.Status200OK) => TypedResults.Text(SummaryJson.Write(summary), Json, status);

    private static Guid ReadId(string? text) => text switch
    {
        null => Guid.NewGuid(),
        _ when Guid.TryParse(text, out var id) && id != Guid.Empty => id,
        _ => throw RefusalException.BadRequest($"id cannot be '{text}'. Give a new UUID, or leave it out."),
    };

    private static bool ReadValidate(string? text) => bool.TryParse(text ?? "false", out var validates)
        ? validates
        : throw RefusalException.BadRequest($"validate cannot be '{text}'. Give true or false.");

    private static int? ReadWorkers(string? text) => text switch
    {
        null => null,
        _ when int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 1 => count,
        _ => throw RefusalException.BadRequest($"workers cannot be '{text}'. Give a whole number of at least 1."),
    };
}
