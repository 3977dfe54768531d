namespace Holdfast.Contracts;

/// <summary>
/// Every lease of a run that one worker should hold, in order. It reaches only that worker's process. The worker
/// begins those that are new to it, drops any others, and repeats its report of those that it has finished.
/// </summary>
public sealed record LeasesGranted(Guid Run, string Worker, IReadOnlyList<LeaseOrder> Leases, LeaseTerms Terms)
    : IRunMessage;

/// <param name="Grant">Tells this grant from an earlier one of the same jobs to the same worker.</param>
public sealed record LeaseOrder(JobRange Jobs, JobPlace Place, long Grant)
{
    /// <summary>The newest first. With none that can be read, it starts from its first job.</summary>
    public IReadOnlyList<LeaseCheckpoint> Checkpoints { get; init; } = [];

    public Isolation Isolation { get; init; }
}

/// <summary>A job that may be killing its workers runs with no other lease, so that no other is blamed.</summary>
public enum Isolation
{
    None,

    /// <summary>The worker stops its other leases and says so, but does not begin this one.</summary>
    Requested,

    /// <summary>The coordinator knows that the worker is at this job.</summary>
    Confirmed,
}

/// <summary>How a worker goes about a run's leases.</summary>
/// <param name="ReportSeconds">How often it says how far it has got.</param>
/// <param name="Epoch">Changes when the run gives up all its leases, as when it is suspended.</param>
public sealed record LeaseTerms(
    int Epoch,
    CheckpointSettings Checkpoints,
    ReplicationMode Replication,
    double ReportSeconds)
{
    /// <inheritdoc cref="RunPlan.KeepsGoing"/>
    public bool KeepsGoing { get; init; }

    /// <summary>Whether the run's summary job is the analysis of a study.</summary>
    public bool IsStudy { get; init; }

    /// <summary>Whether it is to save what it has done, and hand every lease back.</summary>
    public bool IsDraining { get; init; }

    /// <summary>Its CPU cap, in per cent of a core. Null for none.</summary>
    public double? Share { get; init; }

    public IReadOnlyList<ArmedFault> Faults { get; init; } = [];
}

public enum LeaseStage
{
    Working,

    /// <summary>See <see cref="Isolation.Requested"/>.</summary>
    Isolated,
    HandedBack,
    Finished,
}

/// <summary>How a lease stands. Each report holds all that earlier ones did, so any may be lost.</summary>
public sealed record LeaseReported(Guid Run, string Worker, JobRange Jobs, long Grant, LeaseStage Stage) : IRunMessage
{
    public WorkDone Work { get; init; }

    /// <summary>The jobs that have ended, and the share that is done of the next.</summary>
    public double Done { get; init; }

    /// <summary>What this worker has spent on it, without the turns of other runs.</summary>
    public double Seconds { get; init; }

    public LeaseCheckpoint? Checkpoint { get; init; }

    public LeaseResult? Result { get; init; }

    /// <summary>Of <see cref="FormatForSigning"/>, where workers are processes and may lie.</summary>
    public byte[]? Signature { get; init; }

    /// <summary>Why a summary job was handed back.</summary>
    public DamagedPart? Damage { get; init; }

    /// <summary>Or the cause, if the point's list of parts could not be read.</summary>
    public string? LostOutput { get; init; }

    public string? Warning { get; init; }

    /// <summary>
    /// With <see cref="LeaseStage.Isolated"/>: which process it is. See <see cref="WorkerSite.Key"/>.
    /// </summary>
    public string? Key { get; init; }

    public static string FormatForSigning(Guid run, JobRange jobs, string worker, LeaseResult result) =>
        $"{run}\n{jobs}\n{worker}\n{result.FormatClaim()}";
}

/// <summary>Tells the speculator of the oldest leases, while some worker has nothing to do.</summary>
public sealed record LeasesOutstanding(Guid Run, IReadOnlyList<LeaseAge> Leases);

/// <param name="Seconds">Since its worker could begin it.</param>
/// <param name="ExpectedSeconds">What so many jobs have taken the run's workers.</param>
/// <param name="Done">The share of it that its worker has reported, from 0 to 1.</param>
public sealed record LeaseAge(JobRange Jobs, double Seconds, double ExpectedSeconds, double Done);

public sealed record LeaseBackupAdvised(Guid Run, JobRange Jobs, Prospect Prospect);

/// <summary>Asks the replica-voter which of each lease's results to believe.</summary>
public sealed record LeaseVotesRequested(Guid Run, ReplicationSettings Replication, IReadOnlyList<LeasePoll> Polls)
    : IRunMessage;

public sealed record LeasePoll(JobRange Jobs, IReadOnlyList<LeaseBallot> Ballots);

/// <param name="Grant">See <see cref="LeaseOrder.Grant"/>.</param>
/// <param name="IsOwnWork">False if it went on from another worker's checkpoint, and so may not be to blame.</param>
public sealed record LeaseBallot(string Worker, long Grant, LeaseResult Result, bool IsOwnWork)
{
    /// <summary>See <see cref="WorkerSite.Key"/>.</summary>
    public string? Key { get; init; }

    public byte[]? Signature { get; init; }
}

public sealed record LeasesVoted(Guid Run, IReadOnlyList<LeaseVerdict> Verdicts) : IRunMessage;

/// <param name="Grants">Those of the ballots that it was reached on.</param>
/// <param name="Winner">Null if too few agreed.</param>
public sealed record LeaseVerdict(
    JobRange Jobs,
    IReadOnlyList<long> Grants,
    LeaseResult? Winner,
    IReadOnlyList<Dissent> Dissents);
