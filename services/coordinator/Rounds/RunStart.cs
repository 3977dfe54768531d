using Holdfast.Coordinator.Replicas;
using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator.Rounds;

/// <summary>Starts an epoch once the run has its turn, its workers and any checkpoint.</summary>
internal sealed class RunStart(RunContext context, RunState run, RunPlan plan)
{
    /// <summary>Long enough for a worker to be restarted.</summary>
    private static readonly TimeSpan LongestShortage = TimeSpan.FromSeconds(10);

    private readonly AssignedWorkers workers = run.Workers;

    public RunEvent Try()
    {
        if (MustWait())
        {
            return RunEvent.None;
        }

        if (DescribeShortage(workers.CountAvailable()) is { } shortage)
        {
            run.History.SetError(shortage, isBadInput: true);
            return RunEvent.Failed;
        }

        if (plan.Cpu.Policy != CpuPolicy.None)
        {
            // Workers that come later are taken in only while each can have the least share.
            workers.Limit = Math.Min(workers.Limit ?? int.MaxValue, plan.Cpu.CountAffordable());
        }

        run.Output.ForgetDrop();
        return run.Checkpoints.MayExist ? RunEvent.CheckpointNeeded : Begin(found: null);
    }

    public void AskForCheckpoint() => context.Ask(
        new CheckpointWanted(run.CorrelationId, run.Epoch, plan.Model, plan.ScenarioHash, run.Checkpoints.DamagedFrom));

    public RunEvent GoOnFrom(CheckpointFound found)
    {
        if (found.Epoch != run.Epoch)
        {
            return RunEvent.None;
        }

        if (found.Refusal is not null)
        {
            run.History.SetError(found.Refusal, isBadInput: true);
            return RunEvent.Suspended;
        }

        return MustWait() ? RunEvent.WorkersMissing : Begin(found);
    }

    public void HandOver() => context.Send(run.Handover);

    /// <param name="found">Null if there was no need to look.</param>
    private RunEvent Begin(CheckpointFound? found)
    {
        if ((found?.Manifest?.Position.Steps ?? 0) < plan.ForkedAt)
        {
            var cause = $"This scenario is a fork at step {plan.ForkedAt}, and has no checkpoint to go on from.";
            run.History.SetError($"{cause} Fork the original run again, or remove 'forked-at'.", isBadInput: true);
            return RunEvent.Failed;
        }

        run.History.Warn(found?.Warnings ?? []);
        var isInRounds = found?.Jobs is null
            && (found?.Manifest?.Position.IsTiled
                ?? Parallelism.CutsIterations(plan, workers.CountWorking(plan.Speculation.Spares)));
        return isInRounds ? StartEpoch(found) : PrepareJobs(found);
    }

    private RunEvent PrepareJobs(CheckpointFound? found)
    {
        // Replicas on a cluster must wait for a review, which tells the workers' hosts and keys.
        var needsReview = run.IsOnCluster && plan.Replication.Mode != ReplicationMode.None;
        run.Handover = new JobsSubmitted(run.CorrelationId, plan, run.Summarise(context.Now), workers.Limit)
        {
            Upload = run.Upload,
            Workers = needsReview ? [] : workers.Offered,
            Manifest = found?.Jobs,
            RoundsManifest = found?.Manifest,
        };
        return RunEvent.JobsChosen;
    }

    private RunEvent StartEpoch(CheckpointFound? found)
    {
        var manifest = found?.Manifest;
        if (run.Rounds is null && manifest is not null)
        {
            // An earlier process made the checkpoint, so this saga has none of the run's past.
            run.History.Counts = manifest.Counts;
        }

        run.Epoch = Math.Max(run.Epoch, (manifest?.Epoch ?? 0) + 1);
        var working = workers.Fill(plan.Speculation.Spares);
        var rounds = run.Rounds = RoundSchedule.For(plan, working, manifest?.Position ?? Parallelism.Start(plan));
        if (plan.Replication.Mode != ReplicationMode.None)
        {
            rounds.Replicas = ReplicaSet.Place(rounds.Workers.Count, plan.Replication, working, workers.Sites);
            rounds.Workers = rounds.Replicas.ListOldest();
        }

        run.Output = new OutputQueue { Merged = manifest?.Output };
        run.Checkpoints.Restart(found);

        // If the model had thrown, it will throw again.
        run.ModelFault = null;
        run.History.SetError(null);
        if (run.History is not { Status: RunStatus.Running, Counts.Gatherings: > 0 })
        {
            // Gathering and spreading out again lose no step, and should not read as a resume.
            run.History.GoOnFrom(rounds.Steps);
        }

        if (run.History.Status == RunStatus.Queued)
        {
            run.History.Status = RunStatus.Running;
            run.History.Note = null;
        }

        return RunEvent.EpochStarted;
    }

    private bool MustWait()
    {
        if (DescribeWait() is not { } reason)
        {
            return false;
        }

        run.History.Status = run.History.Status == RunStatus.Queued ? RunStatus.Queued : RunStatus.Recovering;
        run.History.Note = reason;
        return true;
    }

    /// <returns>Null if there is nothing to wait for.</returns>
    private string? DescribeWait()
    {
        if (workers.Offered.Count == 0 || (!workers.IsAdmitted && run.History.Status == RunStatus.Queued))
        {
            run.ShortSince = null;
            return workers.Offered.Count == 0 ? WaitNotes.NoWorker : WaitNotes.OfQueue(workers);
        }

        if (DescribeShortage(workers.CountAvailable()) is { } shortage)
        {
            run.ShortSince ??= context.Now;
            var mayPass = run.IsOnCluster && DescribeShortage(workers.Limit ?? int.MaxValue) is null;
            return mayPass && context.Now - run.ShortSince < LongestShortage ? shortage : null;
        }

        var quorum = plan.Replication.CountQuorum();
        return workers.CountAvailable() < quorum ? WaitNotes.OfVote(quorum) : null;
    }

    /// <returns>Null unless the run has never started, and cannot with so many workers.</returns>
    private string? DescribeShortage(int count) =>
        run.Rounds is not null ? null
        : plan.Replication.DescribeShortage(count, plan.Speculation.Spares) is { } ofWorkers
            ? $"{ofWorkers} Add workers, or ask for fewer faults."
        : plan.Cpu.DescribeShortage(count) is { } ofCpu ? $"{ofCpu} Raise it, or lower --workers."
        : null;
}
