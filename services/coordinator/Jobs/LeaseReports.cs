namespace Holdfast.Coordinator.Jobs;

/// <summary>
/// Counts what workers say of their leases. A result counts once, whoever brings it and however often.
/// </summary>
public sealed class LeaseReports(JobState run, DateTimeOffset now)
{
    private const double MemoryOfAWorker = 0.5;

    public void Record(IReadOnlyList<LeaseReported> reports)
    {
        var holdings = reports.Count == 0 ? null : new Holdings(run.Leases);
        foreach (var report in reports)
        {
            var holder = run.HolderOf(report.Worker);
            holder.Unanswered = 0;
            if (holdings!.Of(report.Worker) is [var first, ..] && first.Copy.Grant == report.Grant)
            {
                holder.ContactAt = now;
            }

            Record(report, holder);
        }
    }

    private void Record(LeaseReported report, LeaseHolder holder)
    {
        var lease = run.Leases.Find(report.Jobs);
        var copy =
            lease?.Copies.Find(each => each.IsHeld && each.Worker == report.Worker && each.Grant == report.Grant);
        if (lease is null || copy is null)
        {
            RecordStale(report, lease, holder);
            return;
        }

        run.History.Warn(report.Warning is null ? [] : [report.Warning]);
        RecordProgress(report, lease, copy);
        switch (report.Stage)
        {
            case LeaseStage.Working when holder.IsDraining:
                holder.Told = null;
                break;

            // A restarted worker may answer before its death is known, and this job must not be blamed for that one.
            case LeaseStage.Isolated when !holder.IsOtherProcess(report.Key):
                copy.IsIsolated = true;
                break;
            case LeaseStage.HandedBack:
                RecordHandedBack(report, new Holding(lease, copy));
                break;
            case LeaseStage.Finished when report.Result is { } result:
                RecordPace(report, holder);
                RecordResult(report, result, lease, copy);
                break;
        }
    }

    /// <summary>It comes from a worker that was given up, or that missed its last order.</summary>
    private void RecordStale(LeaseReported report, OpenLease? lease, LeaseHolder holder)
    {
        holder.Told = report.Stage == LeaseStage.Working ? null : holder.Told;
        var isUsable = run.Plan.Replication.Mode == ReplicationMode.None && lease is { Result: null, Repairs: null };
        if (isUsable && report.Result is { } result && run.Jobs.KindOf(report.Jobs.First) == JobKind.Iteration)
        {
            run.Finish(lease!, result, now);
        }
    }

    private void RecordProgress(LeaseReported report, OpenLease lease, LeaseCopy copy)
    {
        if (report.Checkpoint is { } checkpoint && run.ChangeCopies(lease, () => copy.TryAdd(checkpoint)))
        {
            lease.Deaths = 0;
            copy.IsIsolated = false;
            run.Commits.HasUnsavedWork = true;
        }

        var seconds = Figure.OrZero(report.Seconds);
        var before = copy.Reported?.Seconds ?? 0;
        if (seconds > before)
        {
            run.Timeline.CountWork(report.Worker, seconds - before);
            copy.Reported =
                new CopyReport(report.Work, Math.Min(Figure.OrZero(report.Done), lease.Jobs.Count), seconds);
        }

        if (report.Work.Steps > 0 && lease.Repairs is null)
        {
            run.History.FirstStepAt ??= now - TimeSpan.FromSeconds(
                Math.Min(seconds, (now - copy.GrantedAt).TotalSeconds));
        }
    }

    private void RecordHandedBack(LeaseReported report, Holding holding)
    {
        run.Free([holding]);
        if (report.Damage is { } damage)
        {
            run.Repair([damage]);
        }
        else if (report.LostOutput is { } cause)
        {
            run.LoseOutput(cause);
        }
    }

    private void RecordPace(LeaseReported report, LeaseHolder holder)
    {
        holder.FinishedAt = now;
        holder.Pace = holder.Pace.With(report.Seconds, report.Jobs.Count, MemoryOfAWorker);

        // The run remembers about the last lease of each worker.
        run.Pace = run.Pace.With(report.Seconds, report.Jobs.Count, 1 - (1.0 / (1 + run.Workers.Members.Count)));
    }

    private void RecordResult(LeaseReported report, LeaseResult result, OpenLease lease, LeaseCopy copy)
    {
        if (run.Plan.Replication.Mode == ReplicationMode.None)
        {
            new LeaseBackups(run, now).CountWinner(lease, report);
            run.Finish(lease, result, now);
            return;
        }

        copy.Ballot = new LeaseBallot(report.Worker, report.Grant, result, copy.Authors.All(report.Worker.Equals))
        {
            Key = run.Workers.Sites.GetValueOrDefault(report.Worker)?.Key,
            Signature = report.Signature,
        };
        lease.Vote ??= new VoteProgress();
    }
}
