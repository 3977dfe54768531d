using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator;

public sealed partial class RunState
{
    /// <summary>Fences the copies and all that is in flight for them.</summary>
    public void RaiseEpoch(int above = 0)
    {
        Epoch = Math.Max(Epoch, above) + 1;
        Output = new OutputQueue { Merged = Output.Merged, BeforeDrop = Output.BeforeDrop };
        Checkpoints?.Pending = null;
        History.Decisions.AddRange(Rounds?.Advice.Taken.Values.ToList() ?? []);
        Rounds?.Advice.Taken = [];
    }

    public CheckpointWanted WantCheckpoint() =>
        new(CorrelationId, Epoch, Plan!.Model, Plan.ScenarioHash, Checkpoints.DamagedFrom);

    /// <param name="found">Null if there was no need to look.</param>
    public void StartEpoch(CheckpointFound? found)
    {
        var manifest = found?.Manifest;
        var workers = Crew.Muster(Plan!.Speculation.Spares);
        if (Rounds is null && manifest is not null)
        {
            // An earlier process made the checkpoint, so this saga has none of the run's past.
            History.Counts = manifest.Counts;
        }

        Epoch = Math.Max(Epoch, (manifest?.Epoch ?? 0) + 1);
        Rounds = RoundSchedule.For(Plan!, workers, manifest?.Position ?? Parallelism.Start(Plan!));
        PlaceCopies(workers);
        Output = new OutputQueue { Merged = manifest?.Output };
        Checkpoints.Restart(found);

        // If the model had thrown, it will throw again.
        ModelFault = null;
        History.Error = null;
        History.ErrorDetails = null;
        History.Warn(found?.Warnings ?? []);
        History.GoOnFrom(Rounds.Steps);
        if (History.Status == RunStatus.Queued)
        {
            History.Status = RunStatus.Running;
            History.Note = null;
        }
    }

    /// <summary>A last merge of only what has been merged before, which drops the one unfinished iteration.</summary>
    public MergeRequested RequestTidying() => RequestMerge(Output.Merged?.Frontier ?? 0, isLast: true);

    /// <summary>Whether a fault is about the copies and the round that the run has now.</summary>
    public bool IsConcernedBy(RunFaulted fault) =>
        (fault.Epoch is null || fault.Epoch == Epoch) && (fault.Stamp is null || fault.Stamp == Rounds?.Current?.Stamp);
}
