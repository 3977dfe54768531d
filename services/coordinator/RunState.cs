using Holdfast.Coordinator.Scheduling;
using Holdfast.Results;
using MassTransit;

namespace Holdfast.Coordinator;

/// <summary>All that the coordinator knows about one run.</summary>
public sealed class RunState : SagaStateMachineInstance
{
    public Guid CorrelationId { get; set; }

    public string CurrentState { get; set; } = "";

    public RunSubmitted Submission { get; set; } = null!;

    public RoundSchedule Rounds { get; set; } = null!;

    public OutputQueue Output { get; set; } = new();

    public DateTimeOffset? FirstStepAt { get; set; }

    public bool IsCancelled { get; set; }

    public ModelFault? ModelFault { get; set; }

    public RunFaulted? Fault { get; set; }

    public bool NeedsAnotherRound => !Rounds.Iterations.AreAllFinished && !IsCancelled && ModelFault is null;

    public void Begin(RunSubmitted submission)
    {
        Submission = submission;
        Rounds = RoundSchedule.For(submission.Plan, submission.Workers);
    }

    public void Record(ShardReported report, DateTimeOffset now)
    {
        Rounds.Record(report);
        Output.Stage(report.Rows);

        // A worker's clock may be wrong, but its first step cannot have come after its report.
        var startedAt = report.StartedAt < now ? report.StartedAt : now;
        if (report.Round == 1 && (FirstStepAt is null || startedAt < FirstStepAt))
        {
            FirstStepAt = startedAt;
        }

        // Shards can fail together. The earliest fault is the one that a single worker would have met.
        if (report.Fault is { } fault && (ModelFault is null || Order(fault).CompareTo(Order(ModelFault)) < 0))
        {
            ModelFault = fault;
        }
    }

    public MergeRequested RequestMerge() =>
        Output.Request(CorrelationId, Submission.Plan.Tables, Rounds.Iterations.Frontier, isLast: !NeedsAnotherRound);

    public RunSummary Summarise(DateTimeOffset now, bool hasEnded)
    {
        var plan = Submission.Plan;
        var status = hasEnded ? FinalStatus() : RunStatus.Running;
        return new RunSummary(CorrelationId, plan.Model, status, plan.Seed, plan.Iterations, Submission.Workers.Count)
        {
            Digest = status == RunStatus.Completed ? Digest.Of(Output.Merged!) : null,
            FinishedIterations = Output.Merged?.Iterations ?? 0,
            Progress = Rounds.Iterations.CountDone(plan.StepLimit) / plan.Iterations,
            Steps = Rounds.Steps,
            Rounds = Rounds.Round,
            Events = Rounds.Events,
            TotalSeconds = (now - Submission.StartedAt).TotalSeconds,
            LoadSeconds = Submission.LoadSeconds,
            SimulateSeconds = (now - (FirstStepAt ?? now)).TotalSeconds,
            Metrics = Output.Merged?.Metrics ?? [],
            Error = ModelFault is null ? Fault?.Cause : Describe(ModelFault, plan.Seed),
            ErrorDetails = ModelFault?.Details ?? Fault?.Details,
        };
    }

    private static (int, int, int) Order(ModelFault fault) =>
        (fault.Iteration, fault.Step, fault.Entity ?? int.MaxValue);

    private static string Describe(ModelFault fault, long seed)
    {
        var entity = fault.Entity is null ? "" : $", entity {fault.Entity}";
        var place = $"iteration {fault.Iteration} of seed {seed}, step {fault.Step}{entity}";
        return $"The model failed in {place}: {fault.Cause}";
    }

    private RunStatus FinalStatus()
    {
        if (Fault is not null || ModelFault is not null)
        {
            return RunStatus.Failed;
        }

        return Rounds.Iterations.AreAllFinished ? RunStatus.Completed : RunStatus.Cancelled;
    }
}
