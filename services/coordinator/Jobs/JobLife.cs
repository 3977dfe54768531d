using Holdfast.Coordinator.Scheduling;
using MassTransit;

namespace Holdfast.Coordinator.Jobs;

/// <summary>How a run of jobs begins, follows its workers, is resumed, and ends.</summary>
public sealed class JobLife(JobState run, DateTimeOffset now)
{
    private const string FailureNote = $"They are left out of the results, and listed in {ResultNames.Failures}.";

    /// <summary>
    /// Once the model has thrown, the jobs before that one have this long to finish or to throw first.
    /// </summary>
    private static readonly TimeSpan GraceAfterFailure = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan GraceOfReplicas = TimeSpan.FromSeconds(10);

    /// <summary>Whether its workers are to hand their leases back.</summary>
    public bool MustDrain => run.Asked == RunChange.Suspend
        || (run.Failure is { } failure
            && (now - failure.FoundAt > GraceAfterFailure
                || run.Leases.Open.TakeWhile(lease => lease.Jobs.End <= failure.Job)
                    .All(lease => lease.Result is not null)));

    /// <summary>
    /// A replicated run does not wait long for as few workers as may be faulty. One may never answer.
    /// </summary>
    public bool IsDrained => new Holdings(run.Leases).Workers.Count
        <= (run.Plan.Replication.Mode != ReplicationMode.None && now - run.DrainingSince > GraceOfReplicas
            ? run.Plan.Replication.Faults
            : 0);

    public void Begin(JobsSubmitted submission)
    {
        var before = submission.Summary;
        run.Plan = submission.Plan;
        run.Batches = run.Plan.IsSequential() ? new BatchLedger() : null;
        run.SubmittedAt = before.SubmittedAt;
        run.Command = before.Command;
        run.Upload = submission.Upload;
        run.Epoch = before.Epoch + 1;
        run.Workers = new AssignedWorkers { Limit = submission.MostWorkers, Offered = submission.Workers };
        run.Workers.RunsAlone = before.RunsAlone;
        run.History = new RunHistory
        {
            Status = before.Status,
            Counts = before.Counts,
            LoadSeconds = before.LoadSeconds,
            EarlierSeconds = before.SimulateSeconds,
            Warnings = [.. before.Warnings],
        };
        run.Trace.HasRoot = before.Counts.Rounds > 0;
        run.Timeline.OpenedAt = run.Commits.CheckpointAt = now;
        if (submission.Manifest is { } manifest)
        {
            GoOnFrom(manifest);
        }
        else if (submission.RoundsManifest is { } old)
        {
            run.Import = new ImportRequested(run.CorrelationId, NewId.NextGuid(), run.Plan, old);
        }
    }

    public void GoOnFrom(JobManifest manifest)
    {
        run.Batches?.Decided = [.. manifest.Batches];
        var jobs = run.Jobs;
        run.Import = null;
        run.Commits.Output = manifest.Output;
        run.Commits.Manifests = manifest.Number;
        run.Commits.NeedsFileCheck = true;

        // An import may have cut rows off the files that only the next manifest does without.
        run.Commits.HasUnsavedWork = true;
        run.Commits.CheckpointAt = default;
        run.Leases = LeaseTable.From(manifest, jobs, run.Plan.Replication.CountCopies());
        run.History.Counts = run.History.Counts.Rounds == 0 ? manifest.Counts : run.History.Counts;
        run.History.ResumedFrom = run.Timeline.StepsAtOpening = run.Work.Steps;
    }

    public void Record(RunReviewed review)
    {
        run.Workers.Record(review, run.Plan.Replication.CountQuorum());
        run.Workers.Sites = run.Plan.Replication.Mode == ReplicationMode.None ? run.Workers.Sites : review.Sites;
        run.Speeds = review.Speeds;
        new LostWorkers(run).Record(review);
        new LeaseOrders(run, now).MarkSilentWorkers(review.SentAt ?? now);
    }

    public void Record(RunPlanned planned)
    {
        run.NeedsInputCheck = false;
        if (planned.Plan is null)
        {
            run.History.SetError(string.Join('\n', planned.Errors), isBadInput: true);
            run.StopsAs = RunStatus.Failed;
        }
    }

    /// <summary>Says why the run must wait, if it must.</summary>
    /// <returns>The workers that may be given leases now.</returns>
    public IReadOnlyList<string> ListWorkers()
    {
        var history = run.History;
        var quorum = run.Plan.Replication.CountQuorum();
        var isQueued = history.Status == RunStatus.Queued;
        history.Note = run.Workers.Offered.Count == 0 ? WaitNotes.NoWorker
            : isQueued && !run.Workers.IsAdmitted ? WaitNotes.OfQueue(run.Workers)
            : run.Workers.CountAvailable() < quorum ? WaitNotes.OfVote(quorum)
            : null;
        if (history.Note is not null)
        {
            history.Status = isQueued ? RunStatus.Queued : RunStatus.Recovering;
            return [];
        }

        history.Status = RunStatus.Running;
        var working = run.Workers.Fill(run.Plan.Speculation.Spares);
        return working.Count < quorum ? run.Workers.Members : working;
    }

    /// <summary>Once the last commit has been answered, says how the run ends.</summary>
    public void ConcludeIfClosed()
    {
        var ledger = run.Commits;
        var isConfirmed = ledger.Purpose == CommitPurpose.Last && !run.Leases.ListReady().Any();
        if (ledger.InFlight is not null
            || (ledger.Purpose != CommitPurpose.WithGaps && !isConfirmed && !run.Leases.IsRepairing))
        {
            return;
        }

        var endsEarly = run.Failure is not null || run.Asked == RunChange.Cancel;
        if (run.HasCommittedAll || !endsEarly)
        {
            run.StopsAs ??= run.HasCommittedAll ? RunStatus.Completed : RunStatus.Suspended;
        }
        else if (ledger.Purpose == CommitPurpose.WithGaps || run.Leases.IsRepairing)
        {
            run.StopsAs ??= run.Failure is null ? RunStatus.Cancelled : RunStatus.Failed;
        }
    }

    public void Stop()
    {
        var status = run.StopsAs!.Value;
        if (status == RunStatus.Failed && run.Failure is { } failure && run.History.Error is null)
        {
            run.History.SetError(run.DescribeFailure()!, failure.Fault.Details);
        }

        if (run.Commits.Shown is { } output && (output.Earlier + output.Point).Failed is > 0 and var failed)
        {
            run.History.Warnings.RemoveAll(warning => warning.EndsWith(FailureNote, StringComparison.Ordinal));
            run.History.Warn([$"The model failed in {failed:N0} of the iterations. {FailureNote}"]);
        }

        RehearsedFaults.CountSlowdowns(run.Plan, run, run.Work.Steps);
        run.RaiseEpoch();
        run.Holders = [];
        run.Asked = null;
        run.StopsAs = null;
        run.History.Stop(status, now);
    }

    /// <summary>Makes it active again, also so that it is reviewed while it is being cancelled.</summary>
    public void Resume(int? mostWorkers)
    {
        run.History.Resume();
        run.Workers.Resume(mostWorkers);
        if (run.Leases.Frontier >= run.Jobs.Iterations)
        {
            run.GoBackTo(new CommitMark(run.Leases.Frontier, run.Commits.Output));
        }

        run.Commits.WithGaps = null;
        run.Commits.NeedsFileCheck = true;
        run.Failure = null;
        foreach (var lease in run.Leases.Open.Where(lease => lease.Result is not { Fault: null }))
        {
            lease.Result = null;
            lease.Vote?.Splits = 0;
        }

        run.Timeline.OpenedAt = now;
        run.History.ResumedFrom = run.Timeline.StepsAtOpening = run.Work.Steps;
    }
}
