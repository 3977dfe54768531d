using Holdfast.Coordinator.Checkpoints;
using Holdfast.Coordinator.Scheduling;
using Holdfast.Results;

namespace Holdfast.Coordinator.Rounds;

/// <summary>What is stored of a run that is being planned, or that runs in rounds.</summary>
public sealed class RunState : RunRecord, ISummarised
{
    public double LongestRoundSeconds { get; set; }

    /// <summary>The worker that has been asked to read the upload.</summary>
    public string? Planner { get; set; }

    public RunPlan? Plan { get; set; }

    /// <summary>Null until the first epoch has started.</summary>
    public RoundSchedule? Rounds { get; set; }

    /// <summary>Null unless it runs as jobs.</summary>
    public JobsSubmitted? Handover { get; set; }

    public OutputQueue Output { get; set; } = new();

    /// <summary>Set with the plan.</summary>
    public CheckpointLedger Checkpoints { get; set; } = null!;

    public Gathering Gathering { get; set; } = new();

    /// <summary>See <see cref="ShardMeasure.Detour"/>.</summary>
    public bool HasWarnedOfDetour { get; set; }

    public ModelFault? ModelFault { get; set; }

    public ForecastAccuracy? ForecastAccuracy { get; set; }

    /// <summary>How often its copies have found no majority since it last committed a checkpoint.</summary>
    public int Splits { get; set; }

    /// <summary>When the requests that it awaits answers to were last sent.</summary>
    public DateTimeOffset AskedAt { get; set; }

    /// <summary>When it was first found to have too few workers to start on.</summary>
    public DateTimeOffset? ShortSince { get; set; }

    public bool NeedsAnotherRound => Rounds is not { Iterations.AreAllFinished: true } && ModelFault is null;

    /// <summary>The workers that it needs to start, or once started to go on.</summary>
    public int LeastWorkers =>
        Plan is null ? 1
        : Rounds is null ? Plan.Replication.CountCopies() + Plan.Speculation.Spares
        : Plan.Replication.CountQuorum();

    public bool IsOverdue(DateTimeOffset asOf) => asOf - AskedAt > RetryAfter;

    /// <summary>Fences the copies and all that is in flight for them.</summary>
    public void RaiseEpoch()
    {
        Epoch++;
        Output = new OutputQueue { Merged = Output.Merged, BeforeDrop = Output.BeforeDrop };
        Checkpoints?.Pending = null;
        History.Decisions.AddRange(Rounds?.Advice.TakeDecisions().Values.ToList() ?? []);
    }

    /// <param name="frontier">See <see cref="MergeRequested.Frontier"/>.</param>
    public MergeRequested RequestMerge(int frontier, bool isLast) =>
        Output.InFlight = Output.Request(CorrelationId, Epoch, frontier, isLast) with
        {
            KeepsDropped = isLast && ModelFault is not null && Checkpoints.MayExist,
            Pinned = Checkpoints.ListPinnedRows(),
        };

    public void Record(ForecastAccuracy? accuracy)
    {
        if (accuracy is not null && double.IsFinite(accuracy.Forecast + accuracy.LastValue))
        {
            ForecastAccuracy = accuracy;
        }
    }

    public void ShowModelFault()
    {
        if (ModelFault is { } fault)
        {
            var iteration = $"iteration {fault.Iteration} of seed {Plan?.Seed}";
            History.SetError(ModelFaults.Describe(iteration, fault), fault.Details);
        }
    }

    public RunSummary Summarise(DateTimeOffset now) => Summarise(Plan, now) with
    {
        AwaitedMerge = Output.InFlight?.Stamp,
        Digest = History.Status == RunStatus.Completed && Output.Merged is { } output ? Digest.Of(output) : null,
        FinishedIterations = Output.Merged?.Iterations ?? 0,
        Progress = Rounds?.Iterations.Progress ?? 0,
        Steps = Rounds?.Steps ?? 0,
        Events = Rounds?.Events ?? 0,
        Late = Rounds?.Late ?? 0,
        Metrics = Output.Merged?.Metrics ?? [],
        Forecasts = ForecastAccuracy,
    };
}
