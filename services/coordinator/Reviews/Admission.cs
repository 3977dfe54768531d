namespace Holdfast.Coordinator.Reviews;

/// <summary>Decides which runs may go ahead, and offers each the workers that the others use least.</summary>
/// <param name="mostRuns">How many may share the workers at once. The others queue.</param>
public sealed class Admission(int mostRuns)
{
    /// <param name="runs">The active ones, the oldest first.</param>
    /// <param name="roster">Null until one has been heard.</param>
    public IEnumerable<RunReviewed> Review(IReadOnlyList<RunSummary> runs, IReadOnlyList<Heartbeat>? roster)
    {
        var started = runs.Where(run => run.Status != RunStatus.Queued).ToList();
        var load = started.SelectMany(run => run.Workers).CountBy(worker => worker).ToDictionary();
        var staying = roster?
            .Where(worker => !worker.IsLeaving)
            .Select(worker => worker.Worker)
            .OrderBy(load.GetValueOrDefault)

            // By length first, so that worker-2 comes before worker-10.
            .ThenBy(name => name.Length)
            .ThenBy(name => name, StringComparer.Ordinal)
            .ToList();
        List<string> leaving = [.. roster?.Where(worker => worker.IsLeaving).Select(worker => worker.Worker) ?? []];

        var placesLeft = mostRuns - started.Count;
        foreach (var run in runs)
        {
            yield return new RunReviewed(run.Run, staying, leaving, run.Status != RunStatus.Queued || placesLeft-- > 0);
        }
    }
}
