using Holdfast.Coordinator.Checkpoints;
using Holdfast.Coordinator.Scheduling;
using Holdfast.Results;
using MassTransit;

namespace Holdfast.Coordinator;

/// <summary>All that the coordinator knows about one run. A standby can take it up after any message.</summary>
public sealed partial class RunState : SagaStateMachineInstance, ISummarised, ITracedRun
{
    public Guid CorrelationId { get; set; }

    public string CurrentState { get; set; } = "";

    public DateTimeOffset SubmittedAt { get; set; }

    public double LongestRoundSeconds { get; set; }

    public ScenarioUpload? Upload { get; set; }

    /// <summary>That of a run with no upload, which would otherwise carry it.</summary>
    public string? Command { get; set; }

    /// <summary>The worker that has been asked to read the upload.</summary>
    public string? Planner { get; set; }

    public RunPlan? Plan { get; set; }

    /// <summary>
    /// Whether the store has lost something, so that a worker must check the inputs or make them again.
    /// </summary>
    public bool DoubtsInputs { get; set; }

    /// <summary>Rises whenever the copies are given up. Whatever comes from an earlier one is dropped.</summary>
    public int Epoch { get; set; } = 1;

    public Crew Crew { get; set; } = new();

    /// <summary>Null until the first epoch has started.</summary>
    public RoundSchedule? Rounds { get; set; }

    /// <summary>Null unless it runs as jobs.</summary>
    public JobsSubmitted? Handover { get; set; }

    public OutputQueue Output { get; set; } = new();

    /// <summary>Set with the plan.</summary>
    public CheckpointLedger Checkpoints { get; set; } = null!;

    public RunHistory History { get; set; } = new();

    public RunChange? Asked { get; set; }

    public ModelFault? ModelFault { get; set; }

    /// <summary>When the messages that it awaits answers to were last sent.</summary>
    public DateTimeOffset AnnouncedAt { get; set; }

    public void Begin(RunSubmitted submission)
    {
        SubmittedAt = submission.StartedAt;
        Upload = submission.Upload;
        Command = submission.Command;
        LongestRoundSeconds = submission.LongestRoundSeconds;
        Crew = new Crew { Limit = submission.MostWorkers, Offered = submission.Workers };
        if (submission.Planned is { } planned)
        {
            Record(planned);
            Checkpoints.MayExist = submission.IsResumed;
        }
    }

    public void Record(RunPlanned planned)
    {
        DoubtsInputs = false;
        if (Plan is null)
        {
            Plan = planned.Plan;
            History.LoadSeconds = planned.LoadSeconds;
            History.Warn(planned.Warnings);
            Checkpoints = new CheckpointLedger { Clock = CheckpointClock.For(Plan?.Checkpoints ?? new()) };
        }

        if (planned.Plan is null)
        {
            History.Blame(string.Join('\n', planned.Errors), isBadInput: true);
        }
    }

    public RunSummary Summarise(DateTimeOffset now) => new(CorrelationId, History.Status, SubmittedAt)
    {
        Asked = Asked,
        WaitsItsTurn = History.Status == RunStatus.Queued && !Crew.IsAdmitted,
        RunsAlone = Crew.RunsAlone,
        StoppedAt = History.StoppedAt,
        Model = Plan?.Model,
        Name = Plan?.Name,
        Version = ProgramVersion.Current,
        Command = Command ?? Upload?.Command,
        Seed = Plan?.Seed ?? 0,
        Iterations = Plan?.Iterations ?? 0,
        Workers = Crew.Members,
        Epoch = Epoch,
        AwaitedMerge = Output.InFlight?.Stamp,
        Digest = History.Status == RunStatus.Completed ? Digest.Of(Output.Merged!) : null,
        FinishedIterations = Output.Merged?.Iterations ?? 0,
        Progress = Rounds is null ? 0 : Rounds.Iterations.CountDone() / Plan!.Iterations,
        Steps = Rounds?.Steps ?? 0,
        Events = Rounds?.Events ?? 0,
        IsApproximate = Plan?.IsApproximate ?? false,
        Late = Rounds?.Late ?? 0,
        Partition = Plan?.Partition,
        Counts = History.Counts,
        ResumedFrom = History.ResumedFrom,
        TotalSeconds = ((History.StoppedAt ?? now) - SubmittedAt).TotalSeconds,
        LoadSeconds = History.LoadSeconds,
        SimulateSeconds = History.SimulateSecondsAt(now),
        Metrics = Output.Merged?.Metrics ?? [],
        Forecasts = ForecastAccuracy,
        Note = History.Note,
        Warnings = History.Warnings,
        Error = History.Error,
        ErrorDetails = History.ErrorDetails,
        IsBadInput = History.IsBadInput,
    };
}
