namespace Holdfast.Coordinator.Scheduling;

/// <summary>
/// Passes a planned run on to the saga for jobs, unless it is to be cut into tiles and run in rounds.
/// </summary>
internal static class Handover
{
    /// <param name="found">Null if there was no need to look.</param>
    /// <returns>Null for a run in rounds.</returns>
    public static JobsSubmitted? Of(RunState run, CheckpointFound? found, DateTimeOffset now)
    {
        var plan = run.Plan!;
        var isTiled = found?.Jobs is null
            && (found?.Manifest?.Position.IsTiled
                ?? Parallelism.CutsIterations(plan, run.Crew.CountWorking(plan.Speculation.Spares)));
        if (isTiled)
        {
            return null;
        }

        run.History.Warn(found?.Warnings ?? []);

        // Replicas on a cluster must wait for a review, which tells the workers' hosts and keys.
        var needsReview = run.Upload is not null && plan.Replication.Mode != ReplicationMode.None;
        return new JobsSubmitted(run.CorrelationId, plan, run.Summarise(now), run.Crew.Limit)
        {
            Upload = run.Upload,
            Workers = needsReview ? [] : run.Crew.Offered,
            Manifest = found?.Jobs,
            RoundsManifest = found?.Manifest,
        };
    }
}
