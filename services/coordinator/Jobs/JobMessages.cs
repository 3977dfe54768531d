namespace Holdfast.Coordinator.Jobs;

/// <summary>Works out what a run of jobs has to send, in each of its states.</summary>
public sealed class JobMessages(JobState run, DateTimeOffset now)
{
    private readonly Commits commits = new(run, now);
    private readonly LeaseOrders orders = new(run, now);

    public IEnumerable<object?> WhileImporting() => [IsAnswerOverdue() ? run.Import : null];

    public IEnumerable<object?> WhileChecking()
    {
        var planner = new JobLife(run, now).ListWorkers() is [var first, ..] ? first : null;
        var request = planner is not null && IsAnswerOverdue()
            ? new PlanRequested(run.CorrelationId, planner, run.Upload!) { Epoch = run.Epoch }
            : null;
        return [.. orders.ListDue(isStopping: false), request];
    }

    public IEnumerable<object?> WhileRunning()
    {
        var workers = new JobLife(run, now).ListWorkers();
        var votes = new LeaseVotes(run, now);
        if (workers.Count > 0 && run.Plan.Replication.Mode != ReplicationMode.None)
        {
            votes.RestartDeadlocked(workers);
        }

        // Summary jobs read the committed parts, so they wait for repairs.
        var end = run.Leases.IsRepairing ? Math.Min(run.Leases.Next, run.Jobs.Iterations) : run.Jobs.End;
        new LeaseDealer(run, Math.Min(end, run.Failure?.Job ?? end), now)
            .Deal(run.Batches is { NeedsRewrite: true } ? [] : workers);
        var isQueued = run.History.Status == RunStatus.Queued;
        object?[] requests = isQueued ? [] : [commits.RequestIfDue(), run.Batches?.RequestIfDue(run, now)];
        return [.. orders.ListDue(isStopping: false), votes.Request(), .. requests];
    }

    public IEnumerable<object?> WhileDraining() =>
        [.. orders.ListDue(isStopping: true), new LeaseVotes(run, now).Request(), commits.RequestIfDue()];

    public IEnumerable<object?> WhileClosing() => [.. orders.ListDue(isStopping: false), commits.RequestClosing()];

    private bool IsAnswerOverdue()
    {
        var isOverdue = now - run.AskedAt > RunRecord.RetryAfter;
        run.AskedAt = isOverdue ? now : run.AskedAt;
        return isOverdue;
    }
}
