using System.Text.Json.Serialization;
using Holdfast.Coordinator.Scheduling;
using MassTransit;

namespace Holdfast.Coordinator;

/// <summary>What either saga stores of a run. A standby can take the run up from it after any message.</summary>
public abstract class RunRecord : SagaStateMachineInstance
{
    /// <summary>How long an answer is waited for before the request is sent again.</summary>
    public static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    public Guid CorrelationId { get; set; }

    public string CurrentState { get; set; } = "";

    public DateTimeOffset SubmittedAt { get; set; }

    /// <summary>Null in an embedded run.</summary>
    public ScenarioUpload? Upload { get; set; }

    /// <summary>The command line that started it, unless the upload holds that.</summary>
    public string? Command { get; set; }

    /// <summary>Rises whenever the workers' work is given up. Messages of an earlier epoch are dropped.</summary>
    public int Epoch { get; set; } = 1;

    [JsonPropertyName("Crew")]
    public AssignedWorkers Workers { get; set; } = new();

    public RunHistory History { get; set; } = new();

    public TraceMarks Trace { get; set; } = new();

    /// <inheritdoc cref="RunSummary.Asked"/>
    public RunChange? Asked { get; set; }

    public bool IsOnCluster => Upload is not null;

    /// <summary>A machine's fault never ends a run. At worst the run is suspended, with its checkpoints.</summary>
    /// <param name="leastWorkers">How many the run needs to go on.</param>
    public Remedy WorkAround(RunFaulted fault, int leastWorkers)
    {
        var cause = Describe(fault);
        var remedy = IsOnCluster ? MachineFaultPolicy.Choose(fault, Workers, leastWorkers) : Remedy.Suspend;
        switch (remedy)
        {
            case Remedy.LeaveWorker:
                Workers.Exclude(fault.Worker!);
                History.Warn([$"{cause} The run went on without that worker."]);
                break;
            case Remedy.RunAlone:
                Workers.AskToRunAlone();
                History.Warn([$"{cause} The run was queued again, to have the workers to itself."]);
                History.Status = RunStatus.Queued;
                break;
            default:
                History.SetError($"{cause} {fault.FindCure()}", fault.Details);
                break;
        }

        return remedy;
    }

    public string Describe(RunFaulted fault) =>
        IsOnCluster && fault.Worker is not null ? $"{fault.Worker}: {fault.Cause}" : fault.Cause;

    /// <summary>All of a summary but how far the run has got.</summary>
    protected RunSummary Summarise(RunPlan? plan, DateTimeOffset now) => new(CorrelationId, History.Status, SubmittedAt)
    {
        Asked = Asked,
        WaitsItsTurn = History.Status == RunStatus.Queued && !Workers.IsAdmitted,
        RunsAlone = Workers.RunsAlone,
        StoppedAt = History.StoppedAt,
        Model = plan?.Model,
        Name = plan?.Name,
        Version = ProgramVersion.Current,
        Command = Command ?? Upload?.Command,
        Seed = plan?.Seed ?? 0,
        Iterations = plan?.Iterations ?? 0,
        Study = plan?.Study?.Method,
        IsApproximate = plan?.IsApproximate ?? false,
        Partition = plan?.Partition,
        Workers = Workers.Members,
        Epoch = Epoch,
        Counts = History.Counts,
        ResumedFrom = History.ResumedFrom,
        TotalSeconds = ((History.StoppedAt ?? now) - SubmittedAt).TotalSeconds,
        LoadSeconds = History.LoadSeconds,
        SimulateSeconds = History.SimulateSecondsAt(now),
        Note = History.Note,
        Warnings = History.Warnings,
        Error = History.Error,
        ErrorDetails = History.ErrorDetails,
        IsBadInput = History.IsBadInput,
    };
}
