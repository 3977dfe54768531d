using System.Globalization;
using Holdfast.Results.Sweeps;

namespace Holdfast.Gateway.Runs;

internal static class RunLookup
{
    public static async Task<RunSummary> Find(this RedisRuns runs, string id) =>
        (Guid.TryParse(id, out var run) ? await runs.Summary(run) : null) ?? throw Missing(id);

    /// <param name="id">A run's, or RUN.N for the Nth arm of a sweep.</param>
    public static async Task<(RunSummary Summary, IRunStore Store)> FindResults(this RedisRuns runs, string id)
    {
        var words = id.Split('.', 2);
        var summary = await runs.Find(words[0]);
        var store = runs.Open(summary.Run);
        if (words is [_])
        {
            return (summary, store);
        }

        if (!int.TryParse(words[1], CultureInfo.InvariantCulture, out var arm) || arm < 1 || arm > summary.Arms.Count)
        {
            throw RefusalException.NotFound($"Run {summary.Run} has no arm {words[1]}.");
        }

        var record = await SweepRecord.Read(store);
        var own = await ArmSummaries.Of(summary, store, record, arm - 1);
        return (own, new ArmStore(store, record.Arms[arm - 1].Folder));
    }

    /// <returns>The run, if nothing is writing to it.</returns>
    public static RunSummary RequireStopped(RunSummary summary) => summary.IsActive
        ? throw RefusalException.Conflict(
            $"Run {summary.Run} is {summary.StatusWord()}. Wait for it, or suspend or cancel it.")
        : summary;

    public static RefusalException Missing(string id) =>
        RefusalException.NotFound($"There is no run {id}. It may have expired or been deleted.");

    public static string StatusWord(this RunSummary summary) => summary.Status.ToString().ToLowerInvariant();
}
