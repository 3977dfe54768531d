namespace Holdfast.Contracts;

public enum RunStatus
{
    Queued,
    Running,
    Recovering,
    Suspended,
    Completed,
    Cancelled,
    Failed,
}

/// <summary>How a run stands, or how it ended.</summary>
public sealed record RunSummary(Guid Run, RunStatus Status, DateTimeOffset SubmittedAt)
{
    /// <summary>Whether it will go on without being asked.</summary>
    public bool IsActive => Status is RunStatus.Queued or RunStatus.Running or RunStatus.Recovering;

    /// <summary>Whether it has ended, with only whole iterations in its result files.</summary>
    public bool IsOver => Status is RunStatus.Completed or RunStatus.Cancelled or RunStatus.Failed;

    /// <summary>Whether it can never go on. A run that failed after a checkpoint can be resumed from there.</summary>
    public bool IsFinal => IsOver && !(Status == RunStatus.Failed && Counts.Checkpoints > 0);

    /// <summary>A change that has been asked for and accepted, and has yet to take effect.</summary>
    public RunChange? Asked { get; init; }

    /// <summary>Whether it is queued behind other runs.</summary>
    public bool WaitsItsTurn { get; init; }

    /// <summary>Whether it has run out of memory, and so shares the workers with no other run.</summary>
    public bool RunsAlone { get; init; }

    /// <summary>When it last stopped being active.</summary>
    public DateTimeOffset? StoppedAt { get; init; }

    /// <summary>Null until a worker has read the scenario.</summary>
    public string? Model { get; init; }

    /// <summary>What its scenario calls it, if anything.</summary>
    public string? Name { get; init; }

    /// <summary>That of the program which ran it last. Version 0.1.0 recorded none.</summary>
    public string? Version { get; init; }

    /// <summary>The command line that started it, if one did.</summary>
    public string? Command { get; init; }

    public long Seed { get; init; }

    public int Iterations { get; init; }

    /// <summary>For a sweep, the folder of each arm. Its counts are then those of all arms together.</summary>
    public IReadOnlyList<string> Arms { get; init; } = [];

    /// <summary>For a sweep that stops at a precision, how many iterations of each arm are committed.</summary>
    public IReadOnlyList<int>? CommittedByArm { get; init; }

    /// <summary>Null unless it is a study of many points.</summary>
    public StudyMethod? Study { get; init; }

    /// <summary>Null unless the profiler has forecast what its jobs take.</summary>
    public CostAccuracy? JobCosts { get; init; }

    /// <summary>The names of those that it has, or last had.</summary>
    public IReadOnlyList<string> Workers { get; init; } = [];

    /// <summary>Copies of earlier epochs can be let go.</summary>
    public int Epoch { get; init; }

    /// <summary>The stamp of the one merge or commit that may write to its result files, if any may.</summary>
    public Guid? AwaitedMerge { get; init; }

    /// <summary>Set once the run has completed.</summary>
    public string? Digest { get; init; }

    /// <summary>How many whole iterations the result files hold.</summary>
    public int FinishedIterations { get; init; }

    /// <summary>Those in which the model threw, and which the run went on past.</summary>
    public int FailedIterations { get; init; }

    /// <summary>The first few that are open. Null for a run in rounds.</summary>
    public IReadOnlyList<LeaseView>? Leases { get; init; }

    /// <summary>About how long one worker would take over the jobs that no worker has yet.</summary>
    public double WaitingSeconds { get; init; }

    /// <summary>
    /// From 0 to 1. It assumes that the iterations under way will run to their step limit or end time.
    /// </summary>
    public double Progress { get; init; }

    /// <summary>Summed over the iterations. A rollback takes it back.</summary>
    public long Steps { get; init; }

    public long Events { get; init; }

    /// <summary>The share of the events that were run and not undone.</summary>
    public double Efficiency => Counts.Undone == 0 ? 1 : (double)Events / (Events + Counts.Undone);

    public bool IsApproximate { get; init; }

    /// <summary>Of the <see cref="Events"/>, those that an approximate run took out of order.</summary>
    public long Late { get; init; }

    public double LateShare => Late == 0 ? 0 : (double)Late / Math.Max(Late, Events);

    public PartitionReport? Partition { get; init; }

    public RunCounts Counts { get; init; } = new();

    /// <summary>The step that it last went on from, after a rollback or a suspension.</summary>
    public long ResumedFrom { get; init; }

    public double TotalSeconds { get; init; }

    public double LoadSeconds { get; init; }

    /// <summary>From the start of the first step to the last committed output, without time spent suspended.</summary>
    public double SimulateSeconds { get; init; }

    public IReadOnlyList<Metric> Metrics { get; init; } = [];

    /// <summary>Null if no round had a forecast.</summary>
    public ForecastAccuracy? Forecasts { get; init; }

    /// <summary>Why it is waiting or recovering.</summary>
    public string? Note { get; init; }

    /// <summary>The latest hundred.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Why it failed, or was suspended unasked. There is a line for each problem of a bad input.</summary>
    public string? Error { get; init; }

    /// <summary>The stack trace behind <see cref="Error"/>.</summary>
    public string? ErrorDetails { get; init; }

    /// <summary>Whether the error lies in the scenario, or in a checkpoint that does not fit it.</summary>
    public bool IsBadInput { get; init; }
}

/// <summary>A saga whose summary is stored beside it, for those who may not read the saga itself.</summary>
public interface ISummarised
{
    /// <summary>
    /// A run has one saga at a time, and its format in the store tells which: 1 for rounds, 2 for jobs.
    /// </summary>
    static virtual int StoredFormat => 1;

    RunSummary Summarise(DateTimeOffset now);
}
