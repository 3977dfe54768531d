using Holdfast.Results;

namespace Holdfast.Coordinator;

/// <summary>
/// What has happened to a run, as its summary and its timeline tell it. A rollback undoes none of it.
/// </summary>
public sealed class RunHistory
{
    /// <summary>
    /// Beyond this, the run itself is probably the cause, or the store is losing all that it is given.
    /// </summary>
    public const int MostRecoveriesWithoutProgress = 20;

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

    /// <summary>Lines for <c>decisions.jsonl</c>. The saga stores them only if <see cref="Flush"/> failed.</summary>
    public List<Decision> Decisions { get; set; } = [];

    /// <summary>The same for <c>timeline.jsonl</c>.</summary>
    public List<TimelineRound> Timeline { get; set; } = [];

    /// <summary>For the next line of the timeline.</summary>
    public List<TimelineMark> Marks { get; set; } = [];

    /// <summary>Null unless the run has rolled back, and has yet to catch up.</summary>
    public RollbackTimer? RollbackTimer { get; set; }

    public string? Error { get; set; }

    public string? ErrorDetails { get; set; }

    public bool IsBadInput { get; set; }

    public double SimulateSecondsAt(DateTimeOffset now) => EarlierSeconds + (now - (FirstStepAt ?? now)).TotalSeconds;

    public void Warn(IEnumerable<string> warnings) => Warnings = [.. Warnings.Union(warnings).TakeLast(MostWarnings)];

    public void Mark(TimelineMark mark) => Marks = [.. Marks.TakeLast(MostWarnings - 1), mark];

    /// <param name="error">Null to clear it.</param>
    public void SetError(string? error, string? details = null, bool isBadInput = false)
    {
        Error = error;
        ErrorDetails = details;
        IsBadInput = isBadInput;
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

    /// <param name="timer">Null if the run has had no round yet.</param>
    public void CountRollback(string cause, RollbackTimer? timer)
    {
        Status = RunStatus.Recovering;
        Note = cause;
        Counts = Counts with { Recoveries = Counts.Recoveries + 1 };
        RecoveriesWithoutProgress++;
        Mark(new(MarkKind.Rollback, $"Rolled back. {cause}") { Step = timer?.Step });
        RollbackTimer = RollbackTimer is { } first ? first with { Rollbacks = first.Rollbacks + 1 } : timer;
    }

    /// <summary>Records the step that an epoch starts at, also in the marks of the rollbacks that led to it.</summary>
    public void GoOnFrom(long step)
    {
        bool IsOpen(TimelineMark mark) => mark is { Kind: MarkKind.Rollback, BackTo: null };

        ResumedFrom = step;
        Marks = Marks.ConvertAll(mark => IsOpen(mark) ? mark with { BackTo = step } : mark);
    }

    public void CountDissent(Dissent dissent, int epoch, int round, long step)
    {
        var (shard, worker, reason) = dissent;
        Counts = Counts with { Outvoted = Counts.Outvoted + 1, Quarantined = [.. Counts.Quarantined.Union([worker])] };
        Mark(new(MarkKind.Vote, $"{worker} was outvoted: {reason}", worker) { Step = step });
        Warn([$"{worker} was outvoted and quarantined after step {step}: {reason}."]);
        Decisions.Add(
            new(DecisionKind.Vote, epoch, round, step, new(reason, 0, 0, 0)) { Shard = shard, From = worker });
    }

    public void CountRehearsal(int fault) =>
        Counts = Counts with { FiredFaults = [.. Counts.FiredFaults.Union([fault])] };

    /// <summary>
    /// Moves the new lines to their files. If the saga is then not saved, the next try overwrites them.
    /// </summary>
    public async Task Flush(IRunStore store)
    {
        try
        {
            Counts = Counts with { DecisionBytes = await DecisionFile.Append(store, Counts.DecisionBytes, Decisions) };
            Decisions = [];
            Counts = Counts with { TimelineBytes = await TimelineFile.Append(store, Counts.TimelineBytes, Timeline) };
            Timeline = [];
        }
        catch (Exception trouble) when (trouble is StoreException or OutOfMemoryException)
        {
            // No result depends on them. Trouble that lasts will stop the run when it next writes rows.
        }
    }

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
        RecoveriesWithoutProgress = 0;
        SetError(null);
    }
}
