using MassTransit;

namespace Holdfast.Coordinator.Jobs;

/// <summary>
/// The batches of a run whose jobs depend on its outcomes: a calibration, or one that stops at a precision. The next is
/// asked for only when all before it are committed, so timing cannot change it.
/// </summary>
public sealed class BatchLedger
{
    public List<JobBatch> Decided { get; set; } = [];

    /// <summary>Whether the rule has said that no more will come.</summary>
    public bool IsClosed { get; set; }

    /// <summary>Whether the store may have lost a batch's points. No lease is dealt until they are back.</summary>
    public bool NeedsRewrite { get; set; }

    /// <summary>Null unless an answer is awaited.</summary>
    public Guid? Stamp { get; set; }

    /// <summary>How many batches were committed when it was asked for.</summary>
    public int AskedAfter { get; set; }

    public DateTimeOffset AskedAt { get; set; }

    /// <returns>Null unless a request is due, or its answer is overdue.</returns>
    public BatchRequested? RequestIfDue(JobState run, DateTimeOffset now)
    {
        var isNextDue = !IsClosed && run.Leases.Frontier == run.Jobs.Iterations && !run.Leases.IsRepairing;
        if (!(isNextDue || NeedsRewrite) || (Stamp is not null && now - AskedAt <= RunRecord.RetryAfter))
        {
            return null;
        }

        var committed = run.Jobs.CountBatchesBefore(run.Leases.Frontier);
        Stamp = committed == AskedAfter && Stamp is { } same ? same : NewId.NextGuid();
        AskedAfter = committed;
        AskedAt = now;
        return new(run.CorrelationId, Stamp.Value, run.Plan, Decided[..committed]) { Rewrites = NeedsRewrite };
    }

    public void Record(BatchDecided answer, JobState run, DateTimeOffset now)
    {
        if (answer.Stamp != Stamp)
        {
            return;
        }

        Stamp = null;
        NeedsRewrite = false;
        if (answer.Damage is { } damage)
        {
            run.Repair([damage]);
        }
        else if (answer.LostOutput is { } cause)
        {
            run.LoseOutput(cause);
        }
        else if (AskedAfter == Decided.Count && !IsClosed)
        {
            Decided.AddRange(answer.Next is { } next ? [next] : []);
            IsClosed = answer.Next is null;
            run.History.Warn(answer.Warning is { } warning ? [warning] : []);
            if (IsClosed)
            {
                run.EndIterations(now);
            }
        }
    }
}
