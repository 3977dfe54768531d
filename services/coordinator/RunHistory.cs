using Holdfast.Coordinator.Scheduling;

namespace Holdfast.Coordinator;

/// <summary>What a run's summary tells the user beyond its position. A rollback undoes none of it.</summary>
public sealed class RunHistory
{
    private const int MostWarnings = 100;

    public RunStatus Status { get; set; }

    public RunCounts Counts { get; set; } = new();

    public long ResumedFrom { get; set; }

    public long FurthestStep { get; set; }

    public int RecoveriesWithoutProgress { get; set; }

    public double LoadSeconds { get; set; }

    /// <summary>Simulated before the last suspension.</summary>
    public double EarlierSeconds { get; set; }

    public DateTimeOffset? FirstStepAt { get; set; }

    public DateTimeOffset? StoppedAt { get; set; }

    public string? Note { get; set; }

    public List<string> Warnings { get; set; } = [];

    /// <summary>Those that no merge has written yet.</summary>
    public List<Decision> Decisions { get; set; } = [];

    /// <summary>The same for the timeline.</summary>
    public List<TimelineRound> Timeline { get; set; } = [];

    /// <summary>For the next round that closes.</summary>
    public List<TimelineMark> Marks { get; set; } = [];

    /// <summary>Null unless the run has rolled back, and has yet to catch up.</summary>
    public RollbackTimer? RollbackTimer { get; set; }

    public string? Error { get; set; }

    public string? ErrorDetails { get; set; }

    public bool IsBadInput { get; set; }

    public double SimulateSecondsAt(DateTimeOffset now) => EarlierSeconds + (now - (FirstStepAt ?? now)).TotalSeconds;

    public void Warn(IEnumerable<string> warnings) => Warnings = [.. Warnings.Union(warnings).TakeLast(MostWarnings)];

    public void Blame(string error, string? details = null, bool isBadInput = false)
    {
        Error = error;
        ErrorDetails = details;
        IsBadInput = isBadInput;
    }

    public void CountReport(ShardReported report, DateTimeOffset submittedAt, DateTimeOffset now)
    {
        // A worker's clock may be wrong, but its first step came between the submission and its report.
        var startedAt = report.StartedAt > now ? now : report.StartedAt < submittedAt ? submittedAt : report.StartedAt;
        FirstStepAt = FirstStepAt < startedAt || report.Steps == 0 ? FirstStepAt : startedAt;
        Counts = Counts with { Undone = Counts.Undone + report.Undone, Traffic = Counts.Traffic + report.Traffic };
        if (report.Measure.Cpu?.Warning is { } warning)
        {
            Warn([warning]);
        }
    }

    public void CountRound(long steps)
    {
        Status = RunStatus.Running;
        Note = null;
        Counts = Counts with { Rounds = Counts.Rounds + 1 };
        CountProgress(steps);
    }

    /// <param name="reached">A step, or in a run of jobs the frontier.</param>
    public void CountProgress(long reached)
    {
        if (reached > FurthestStep)
        {
            FurthestStep = reached;
            RecoveriesWithoutProgress = 0;
        }
    }

    public void CountRecovery(string cause, RoundSchedule? rounds)
    {
        Status = RunStatus.Recovering;
        Note = cause;
        Counts = Counts with { Recoveries = Counts.Recoveries + 1 };
        RecoveriesWithoutProgress++;
        var setback = rounds is null ? null : RollbackTimer.From(rounds);
        Mark(new(MarkKind.Rollback, $"Rolled back. {cause}") { Step = setback?.Step });
        RollbackTimer =
            RollbackTimer is null ? setback : RollbackTimer with { Rollbacks = RollbackTimer.Rollbacks + 1 };
    }

    /// <summary>An epoch starts at this step.</summary>
    public void GoOnFrom(long step)
    {
        bool IsOpen(TimelineMark mark) => mark is { Kind: MarkKind.Rollback, BackTo: null };

        ResumedFrom = step;
        Marks = Marks.ConvertAll(mark => IsOpen(mark) ? mark with { BackTo = step } : mark);
    }

    public void Mark(TimelineMark mark) => Marks = [.. Marks.TakeLast(MostWarnings - 1), mark];

    /// <summary>So many decisions and rounds are now in their files, which have these lengths.</summary>
    public void CountWritten(int decisions, int rounds, long decisionBytes, long timelineBytes)
    {
        Decisions.RemoveRange(0, decisions);
        Timeline.RemoveRange(0, rounds);
        Counts = Counts with { DecisionBytes = decisionBytes, TimelineBytes = timelineBytes };
    }

    public void CountDissent(string worker) =>
        Counts = Counts with { Outvoted = Counts.Outvoted + 1, Quarantined = [.. Counts.Quarantined.Union([worker])] };

    public void CountRehearsal(int fault) =>
        Counts = Counts with { FiredFaults = [.. Counts.FiredFaults.Union([fault])] };

    public void Stop(RunStatus status, DateTimeOffset now)
    {
        Status = status;
        Note = null;
        StoppedAt = now;
        EarlierSeconds = SimulateSecondsAt(now);
        FirstStepAt = null;

        // Time spent suspended would pass for the cost of a rollback.
        RollbackTimer = null;
    }

    public void Resume()
    {
        Status = RunStatus.Queued;
        StoppedAt = null;
        Error = null;
        ErrorDetails = null;
        IsBadInput = false;
        RecoveriesWithoutProgress = 0;
    }
}
