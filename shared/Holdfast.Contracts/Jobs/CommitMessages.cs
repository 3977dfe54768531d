namespace Holdfast.Contracts;

/// <summary>Hands a run from the saga that planned it to the one that deals its jobs.</summary>
/// <param name="Summary">The run so far.</param>
public sealed record JobsSubmitted(Guid Run, RunPlan Plan, RunSummary Summary, int? MostWorkers) : IRunMessage
{
    /// <summary>Null in an embedded run, whose saga is not stored and so needs manifests.</summary>
    public ScenarioUpload? Upload { get; init; }

    /// <summary>See <see cref="RunSubmitted.Workers"/>.</summary>
    public IReadOnlyList<string> Workers { get; init; } = [];

    /// <summary>Where an earlier process left the run.</summary>
    public JobManifest? Manifest { get; init; }

    /// <summary>Where version 0.1.0 left it, which ran ensembles in rounds.</summary>
    public Manifest? RoundsManifest { get; init; }
}

/// <summary>A run of jobs at one commit: all that it takes to go on from there.</summary>
/// <param name="Frontier">The first job that is not committed.</param>
/// <param name="Leases">Those beyond it that have something to keep.</param>
public sealed record JobManifest(
    int Number,
    string ScenarioHash,
    long Frontier,
    CommittedOutput? Output,
    IReadOnlyList<KeptLease> Leases,
    RunCounts Counts)
{
    /// <summary>Those that a sequential run has had decided.</summary>
    public IReadOnlyList<JobBatch> Batches { get; init; } = [];
}

/// <param name="Checkpoints">One for each copy that has any.</param>
public sealed record KeptLease(JobRange Jobs, LeaseResult? Result, IReadOnlyList<KeptCopy> Checkpoints);

/// <param name="Workers">Every worker whose work is in the checkpoint.</param>
public sealed record KeptCopy(LeaseCheckpoint Checkpoint, IReadOnlyList<string> Workers);

/// <summary>Asks for a checkpoint of an ensemble that ran in rounds to be turned into leases.</summary>
public sealed record ImportRequested(Guid Run, Guid Stamp, RunPlan Plan, Manifest Manifest) : IRunMessage;

public sealed record ImportFinished(Guid Run, Guid Stamp, JobManifest Manifest) : IRunMessage;

/// <summary>Asks for finished leases to be added to the results. Doing it twice gives the same results.</summary>
/// <param name="Stamp">Ties the answer to this request.</param>
/// <param name="Before">What the last commit left, or null if there has been none.</param>
/// <param name="Leases">In the order of their jobs.</param>
public sealed record PartsCommitRequested(
    Guid Run,
    Guid Stamp,
    CommittedOutput? Before,
    IReadOnlyList<FinishedLease> Leases) : IRunMessage
{
    /// <summary>That of the point to begin with if there has been no commit.</summary>
    public string FirstFolder { get; init; } = "";

    /// <summary>Whether iterations that fail are listed, and the run goes on.</summary>
    public bool KeepsGoing { get; init; }

    /// <summary>
    /// The folders of the points whose files may not be as <see cref="Before"/> says, as after a resume.
    /// </summary>
    public IReadOnlyList<string> FoldersToCheck { get; init; } = [];

    /// <summary>For a sequential sweep: by each of those folders, the last batch that it has completed.</summary>
    public IReadOnlyDictionary<string, int> LastBatches { get; init; } = new Dictionary<string, int>();

    /// <summary>To be stored once the commit has filled in its frontier and its output.</summary>
    public JobManifest? Manifest { get; init; }

    /// <summary>Items that nothing needs any longer.</summary>
    public IReadOnlyList<string> Spent { get; init; } = [];
}

public sealed record FinishedLease(JobRange Jobs, JobPlace Place, LeaseResult Result);

/// <param name="Committed">How many of the leases were. The one after those has a part that is damaged.</param>
public sealed record PartsCommitted(Guid Run, Guid Stamp, CommittedOutput Output, int Committed) : IRunMessage
{
    /// <summary>Parts of earlier commits that must be made again before this one can be done.</summary>
    public IReadOnlyList<DamagedPart> Damaged { get; init; } = [];
}

/// <summary>All that one commit must tell the next. Leases are committed in order, so only one point is open.</summary>
/// <param name="Folder">That of the open point.</param>
/// <param name="IndexBytes">The length of its list of parts.</param>
/// <param name="StateHash">Chains the entities' final state of each finished iteration.</param>
public sealed record CommittedOutput(
    string Folder,
    long IndexBytes,
    IReadOnlyList<CommittedFile> Files,
    UInt128 StateHash,
    IReadOnlyList<Metric> Metrics)
{
    public Tally Point { get; init; }

    /// <summary>Of the points before it.</summary>
    public Tally Earlier { get; init; }

    /// <summary>Chains the digests of those points.</summary>
    public UInt128 EarlierHash { get; init; }

    /// <summary>The most that any point so far needs.</summary>
    public int SummaryJobs { get; init; }

    /// <summary>The point that summaries were last added to, and the length of its list of parts then.</summary>
    public SummaryMark? Summaries { get; init; }
}

/// <param name="Hash">Chains its rows.</param>
public sealed record CommittedFile(string Name, bool IsInDigest, long Length, UInt128 Hash);

public sealed record SummaryMark(string Folder, long IndexBytes);

/// <param name="Failed">Iterations in which the model threw, and which the run went on past.</param>
public readonly record struct Tally(long Finished, long Failed, WorkDone Work)
{
    public static Tally operator +(Tally one, Tally other) =>
        new(one.Finished + other.Finished, one.Failed + other.Failed, one.Work + other.Work);

    public static Tally operator -(Tally one, Tally other) => new(
        one.Finished - other.Finished,
        one.Failed - other.Failed,
        new(one.Work.Steps - other.Work.Steps, one.Work.Events - other.Work.Events, one.Work.Late - other.Work.Late));
}

/// <summary>A lease as the dashboard shows it.</summary>
/// <param name="Point">From 1.</param>
/// <param name="First">The number of its first iteration or summary job.</param>
/// <param name="Workers">Those at work on it.</param>
/// <param name="Done">From 0 to 1.</param>
public sealed record LeaseView(
    JobKind Kind,
    int Point,
    int First,
    int Count,
    IReadOnlyList<string> Workers,
    double Done);
