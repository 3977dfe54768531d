using Holdfast.Gateway.Http;

namespace Holdfast.Gateway.Runs;

internal static class RunLookup
{
    public static async Task<RunSummary> Find(this RedisRuns runs, string id) =>
        (Guid.TryParse(id, out var run) ? await runs.Summary(run) : null) ?? throw Missing(id);

    /// <summary>A run that nothing is writing to.</summary>
    public static async Task<RunSummary> FindStopped(this RedisRuns runs, string id)
    {
        var summary = await runs.Find(id);
        return summary.IsActive
            ? throw RefusalException.Conflict(
                $"Run {id} is {summary.StatusWord()}. Wait for it, or suspend or cancel it.")
            : summary;
    }

    public static RefusalException Missing(string id) =>
        RefusalException.NotFound($"There is no run {id}. It may have expired or been deleted.");

    public static string StatusWord(this RunSummary summary) => summary.Status.ToString().ToLowerInvariant();
}
