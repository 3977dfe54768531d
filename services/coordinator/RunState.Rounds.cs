using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator;

/// <summary>What happens at a barrier, once every shard has reported.</summary>
public enum BarrierMove
{
    /// <summary>A merge or a checkpoint has to end first.</summary>
    Hold,
    Step,

    /// <summary>Take a checkpoint and no steps, so that the copies can be let go with nothing lost.</summary>
    Rest,
    Disband,
    Close,
}

public sealed partial class RunState
{
    /// <summary>
    /// Workers often join together, and each regrouping costs a checkpoint. Meanwhile the load-balancer may take them
    /// in with none.
    /// </summary>
    private const int RoundsBeforeTakingInWorkers = 5;

    public bool NeedsAnotherRound => Rounds is not { Iterations.AreAllFinished: true } && ModelFault is null;

    public BarrierMove ChooseMove()
    {
        var rounds = Rounds!;
        if (Output.InFlight is not null)
        {
            return BarrierMove.Hold;
        }

        if (!NeedsAnotherRound)
        {
            var isKeptOnePending = Checkpoints.Pending is { } last && last.Position.Steps == Plan!.Checkpoints.KeptStep;
            return isKeptOnePending && ModelFault is null ? BarrierMove.Hold : BarrierMove.Close;
        }

        var move = rounds.Current!.IsCheckpointOnly
            ? BarrierMove.Disband
            : WantsRest(rounds) ? BarrierMove.Rest : BarrierMove.Step;
        var clock = Checkpoints.Clock;
        var isOnTheStep = clock.Settings.Policy == CheckpointPolicy.Fixed || rounds.Steps == clock.Settings.KeptStep;
        var needsCommit = move != BarrierMove.Step || (isOnTheStep && clock.IsDue(rounds.Steps)) || clock.IsAtLimit;
        return Checkpoints.Pending is not null && needsCommit ? BarrierMove.Hold : move;
    }

    public RoundOpened OpenRound(bool isCheckpointOnly, DateTimeOffset now)
    {
        var rounds = Rounds!;
        var clock = Checkpoints.Clock;
        MendCopies(isCheckpointOnly, now);
        var takesCheckpoint = isCheckpointOnly || (Checkpoints.Pending is null && clock.IsDue(rounds.Steps));
        var checkpoint = takesCheckpoint ? Checkpoints.Order(rounds) : null;
        if (!isCheckpointOnly && rounds.Replicas is not { Rebuilt: [_, ..] })
        {
            MoveIfAdvised();
        }

        var round = rounds.Open(CorrelationId, Epoch, isCheckpointOnly ? 0 : clock.StepsUntilDue(rounds.Steps));
        rounds.OpenedAt = now;
        rounds.Current = AddReplicas(round) with
        {
            Checkpoint = checkpoint,
            AllowsBackups = !isCheckpointOnly && !round.Cut.IsMove && ListSpares().Count > 0,
            Faults = RehearsedFaults.Arm(Plan!, Crew, History, rounds.Steps),
            Shares = ChooseShares(round, now),
        };
        BackUpIfAdvised();
        return rounds.Current;
    }

    public MergeRequested RequestMerge(bool isLast)
    {
        if (isLast && Plan!.Checkpoints.KeptStep is { } kept && kept >= Rounds!.Steps)
        {
            History.Warn([$"No checkpoint was kept: the run ended at step {Rounds.Steps}, and not after {kept}."]);
        }

        return RequestMerge(Rounds!.Iterations.Frontier, isLast);
    }

    public void Record(ShardReported report, DateTimeOffset now)
    {
        Rounds!.Record(report);
        Output.Stage(report.Rows);
        History.CountReport(report, SubmittedAt, now);
        if (report.Fault is { } fault)
        {
            Record(fault);
        }

        if (Rounds.HasAllReports)
        {
            var (leastSeconds, mostSeconds) = BoundRoundSeconds();
            Rounds.Close(now, mostSeconds, leastSeconds);
            History.CountRound(Rounds.Steps);
            RehearsedFaults.CountSlowdowns(Plan!, Crew, History, Rounds.Steps);
            AddToTimeline(now);
            RecordOutcomes();
            Crew.RoundsWithWorkersOver = CountWantedShards() > Rounds.Workers.Count
                ? Crew.RoundsWithWorkersOver + 1
                : 0;
            Checkpoints.Clock.CountRound(Rounds.LastSeconds);
        }
    }

    public void Record(RowsMerged merged)
    {
        TakeMerge(merged);
        Checkpoints.Pending?.Output ??= merged.Output;
    }

    public void TakeMerge(RowsMerged merged)
    {
        var request = Output.InFlight!;
        History.CountWritten(
            request.Decisions.Count,
            request.Timeline.Count,
            merged.DecisionBytes,
            merged.TimelineBytes);
        Output.Record(merged);
    }

    public void Record(CheckpointCommitted commit)
    {
        Checkpoints.Record(commit);
        Splits = 0;
        History.Counts = History.Counts with { Checkpoints = History.Counts.Checkpoints + 1 };
    }

    /// <summary>Null until every part of the pending checkpoint is in the store.</summary>
    public CommitRequested? RequestCommit()
    {
        if (Checkpoints.Pending is not { IsComplete: true } pending)
        {
            return null;
        }

        var plan = Plan!;
        var clock = Checkpoints.Clock;
        var manifest = new Manifest(
            pending.Order.Number,
            Epoch,
            plan.Model,
            plan.ScenarioHash,
            pending.CompletePosition(),
            History.Counts with { Checkpoints = History.Counts.Checkpoints + 1 },
            pending.Output!);
        return new(CorrelationId, manifest, clock.Settings, clock.Advice, pending.MeasureCost(), clock.NextRoundSeconds)
        {
            Growth = clock.Growth,
        };
    }

    public void BlameModel(ModelFault fault) =>
        History.Blame(ModelFaults.Describe($"iteration {fault.Iteration} of seed {Plan!.Seed}", fault), fault.Details);

    private static (int, long, int) Order(ModelFault fault) =>
        (fault.Iteration, fault.Step, fault.Entity ?? int.MaxValue);

    private MergeRequested RequestMerge(int frontier, bool isLast) =>
        Output.InFlight = Output.Request(CorrelationId, Epoch, frontier, isLast) with
        {
            KeepsDropped = isLast && ModelFault is not null && Checkpoints.MayExist,
            Pinned = Checkpoints.ListPinnedRows(),
            Decisions = [.. History.Decisions],
            DecisionBytes = History.Counts.DecisionBytes,
            Timeline = [.. History.Timeline],
            TimelineBytes = History.Counts.TimelineBytes,
        };

    /// <summary>Shards can fail together. The earliest fault is the one that a single worker would have met.</summary>
    private void Record(ModelFault fault)
    {
        if (ModelFault is null || Order(fault).CompareTo(Order(ModelFault)) < 0)
        {
            BlameModel(fault);
            ModelFault = fault;
        }
    }

    private bool WantsRest(RoundSchedule rounds)
    {
        var wouldGrow = Crew.RoundsWithWorkersOver >= RoundsBeforeTakingInWorkers
            && Plan!.Checkpoints.Policy != CheckpointPolicy.None;
        var workers = rounds.Replicas?.ListWorkers() ?? rounds.Workers;
        return Asked == RunChange.Suspend || workers.Any(Crew.Leaving.Contains) || wouldGrow;
    }
}
