using Holdfast.Results;

namespace Holdfast.Coordinator.Jobs;

/// <summary>What is stored of a run of jobs.</summary>
public sealed class JobState : RunRecord, ISummarised
{
    public static int StoredFormat => 2;

    public RunPlan Plan { get; set; } = null!;

    public Dictionary<string, LeaseHolder> Holders { get; set; } = [];

    /// <inheritdoc cref="RunReviewed.Speeds"/>
    public IReadOnlyDictionary<string, double> Speeds { get; set; } = new Dictionary<string, double>();

    /// <summary>That of all its workers together.</summary>
    public Pace Pace { get; set; }

    public LeaseTable Leases { get; set; } = new();

    /// <summary>Null unless the run is sequential.</summary>
    public BatchLedger? Batches { get; set; }

    /// <summary>Null unless the run is a study, and the profiler has learned what its jobs take.</summary>
    public JobCosts? Costs { get; set; }

    public CommitLedger Commits { get; set; } = new();

    /// <summary>Those under way, by their lease's first job.</summary>
    public Dictionary<long, Decision> Backups { get; set; } = [];

    public JobTimeline Timeline { get; set; } = new();

    /// <summary>Null unless a checkpoint of version 0.1.0 has yet to be turned into leases.</summary>
    public ImportRequested? Import { get; set; }

    /// <summary>
    /// Whether the store has lost something, so that a worker must check the inputs or make them again.
    /// </summary>
    public bool NeedsInputCheck { get; set; }

    /// <summary>When the import or the check of the inputs was last asked for.</summary>
    public DateTimeOffset AskedAt { get; set; }

    /// <summary>
    /// The earliest job in which the model threw, which is the one that a single worker would have met.
    /// </summary>
    public JobFailure? Failure { get; set; }

    /// <summary>When its workers were last asked to hand their leases back.</summary>
    public DateTimeOffset DrainingSince { get; set; }

    /// <summary>Set once there is nothing more to do before the run stops.</summary>
    public RunStatus? StopsAs { get; set; }

    public Guid? AwaitedStamp => Import?.Stamp ?? Commits.InFlight?.Stamp;

    public JobList Jobs
    {
        get
        {
            var jobs = Batches is null ? new JobList(Plan, 0) : new JobList(Plan, Batches.Decided, 0);
            return Leases.Frontier < jobs.Iterations || MayGetMoreJobs
                ? jobs
                : jobs with { SummariesOfAPoint = Plan.Study is null ? Commits.Output!.SummaryJobs : 1 };
        }
    }

    public bool MayGetMoreJobs => Batches is { IsClosed: false };

    /// <summary>The iterations of all points. A sequential run may stop before it has had them.</summary>
    public long MostIterations => (long)Math.Max(1, Plan.Points.Count) * Plan.Iterations;

    public bool HasCommittedAll => Leases.Frontier == Jobs.End && Leases.Open.Count == 0 && !MayGetMoreJobs;

    /// <summary>Committed or not.</summary>
    public WorkDone Work => Leases.Open
        .Where(lease => lease.Repairs is null)
        .Aggregate(
            Commits.Output is { } output ? output.Earlier.Work + output.Point.Work : default,
            (sum, lease) => sum + lease.Work);

    public RunSummary Summarise(DateTimeOffset now) => JobSummary.Complete(Summarise(Plan, now), this);

    public string? DescribeFailure() =>
        Failure is null ? null : ModelFaults.Describe(Jobs.Describe(Failure.Job), Failure.Fault);

    public LeaseHolder HolderOf(string worker) =>
        Holders.GetValueOrDefault(worker) ?? (Holders[worker] = new LeaseHolder());

    public void Finish(OpenLease lease, LeaseResult result, DateTimeOffset now)
    {
        ChangeCopies(lease, () => lease.Copies.RemoveAll(_ => result.Fault is null) > 0);
        lease.Copies.ForEach(copy => copy.Vacate());
        lease.Result = result;
        Commits.HasUnsavedWork = true;
        if (lease.Repairs is { } wanted)
        {
            EndRepair(lease, isMended: result.Parts.Any(part => part.Id == wanted));
        }
        else if (result.Fault is { } fault)
        {
            var job = lease.Jobs.First + fault.Iteration - Jobs.PlaceOf(lease.Jobs).Number;
            Failure = Failure?.Job <= job ? Failure : new JobFailure(job, fault, Failure?.FoundAt ?? now);
        }
    }

    /// <summary>Leaves these copies to whoever is free next, with their checkpoints.</summary>
    public void Free(IEnumerable<Holding> holdings)
    {
        foreach (var (lease, copy) in holdings)
        {
            copy.Vacate();
            lease.Vote?.Undecided = 0;
            if (lease.Copies.Count > Plan.Replication.CountCopies())
            {
                ChangeCopies(lease, () => lease.Copies.Remove(copy));
                Backups.Remove(lease.Jobs.First);
            }
        }
    }

    public void FreeAll()
    {
        var holdings = new Holdings(Leases);
        Free([.. holdings.Workers.SelectMany(holdings.Of)]);
    }

    public void StartAfresh(OpenLease lease)
    {
        Commits.Spent.AddRange(ListCheckpointItems(lease));
        lease.StartAfresh(Plan.Replication.CountCopies());
        lease.Vote?.Undecided = 0;
    }

    /// <summary>Makes a change, and has the checkpoints that it leaves unused deleted.</summary>
    /// <returns>What the change does.</returns>
    public bool ChangeCopies(OpenLease lease, Func<bool> change)
    {
        var before = ListCheckpointItems(lease);
        var hasChanged = change();
        Commits.Spent.AddRange(before.Count == 0 ? [] : before.Except(ListCheckpointItems(lease)));
        return hasChanged;
    }

    public void Repair(IEnumerable<DamagedPart> parts)
    {
        foreach (var part in parts.Where(part => part.Jobs.End <= Jobs.Iterations && Leases.Find(part.Jobs) is null))
        {
            var cause = $"A part of {Jobs.Describe(part.Jobs.First)} was missing or damaged, and is made again.";
            History.Warn([cause]);
            History.Mark(new(MarkKind.Repair, cause));
            History.Counts = History.Counts with { Repairs = History.Counts.Repairs + 1 };
            Leases.Repair(part, Plan.Replication.CountCopies());
        }
    }

    /// <summary>
    /// The store has lost a commit. The run goes back to the one before, or if that is gone too, to its start.
    /// </summary>
    public void LoseOutput(string cause)
    {
        CountRecovery(cause);
        GoBackTo(Commits.Previous ?? new CommitMark(0, null));
        Import = null;
        RequestInputCheck();
    }

    public void RequestInputCheck()
    {
        NeedsInputCheck = IsOnCluster;
        Batches?.NeedsRewrite = Plan.Study is not null;
        AskedAt = default;
        RaiseEpoch();
    }

    /// <summary>Gives up every copy that is under way, and fences whatever is in flight.</summary>
    public void RaiseEpoch()
    {
        FreeAll();
        Commits.InFlight = null;
        Batches?.Stamp = null;
        Commits.Purpose = CommitPurpose.Ordinary;
        Epoch++;
    }

    public void CountRecovery(string cause)
    {
        History.Counts = History.Counts with { Recoveries = History.Counts.Recoveries + 1 };
        History.Warn([cause]);
        if (++History.RecoveriesWithoutProgress > RunHistory.MostRecoveriesWithoutProgress)
        {
            Halt(
                RunStatus.Suspended,
                $"The run got no further in {RunHistory.MostRecoveriesWithoutProgress} recoveries. {cause} "
                + "Then resume the run.");
        }
    }

    /// <summary>Stops without waiting for the workers or for a commit.</summary>
    public void Halt(RunStatus status, string cause, string? details = null)
    {
        History.SetError(cause, details);
        StopsAs = status;
    }

    /// <summary>Summary jobs take their own time, and are no part of the time simulated.</summary>
    public void EndIterations(DateTimeOffset now)
    {
        History.EarlierSeconds = History.SimulateSecondsAt(now);
        History.FirstStepAt = null;
        Pace = default;
        Holders.Values.ToList().ForEach(holder => holder.Pace = default);
    }

    /// <summary>Any summaries are made again from the first.</summary>
    public void GoBackTo(CommitMark mark)
    {
        Leases.GoBackTo(Math.Min(mark.Frontier, Jobs.Iterations));
        Commits = new CommitLedger
        {
            Output = mark.Output is null ? null : mark.Output with { Summaries = null },
            NeedsFileCheck = true,
            Manifests = Commits.Manifests,
            CheckpointAt = Commits.CheckpointAt,
        };
        Backups = [];
        Failure = null;
    }

    /// <summary>
    /// A part that another version made may be cut otherwise now, and then only a fresh start will do.
    /// </summary>
    private void EndRepair(OpenLease lease, bool isMended)
    {
        Leases.Open.Remove(lease);
        if (!isMended)
        {
            CountRecovery("A damaged part could not be made again, so the run has started afresh.");
            GoBackTo(new CommitMark(0, null));
        }
    }

    private List<string> ListCheckpointItems(OpenLease lease) => lease.Copies.Exists(copy => copy.Checkpoints.Count > 0)
        ? [.. lease.ListCheckpointItems().Select(name => PointStore.NameIn(Jobs.PlaceOf(lease.Jobs).Folder, name))]
        : [];
}

/// <param name="FoundAt">When the run first heard of any failure.</param>
public sealed record JobFailure(long Job, ModelFault Fault, DateTimeOffset FoundAt);
