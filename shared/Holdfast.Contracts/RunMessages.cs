namespace Holdfast.Contracts;

/// <summary>
/// A message about one run. If handling it throws, that run is told the cause. Any message may be lost or repeated, so
/// whoever needs an answer asks again.
/// </summary>
public interface IRunMessage
{
    Guid Run { get; }
}

/// <summary>Starts a run from uploaded files, or from a plan that has been made already.</summary>
/// <param name="StartedAt">When the user asked for the run.</param>
/// <param name="MostWorkers">Null for all that there are.</param>
public sealed record RunSubmitted(Guid Run, DateTimeOffset StartedAt, int? MostWorkers) : IRunMessage
{
    public ScenarioUpload? Upload { get; init; }

    public RunPlanned? Planned { get; init; }

    /// <inheritdoc cref="RunSummary.Command"/>
    public string? Command { get; init; }

    /// <summary>Workers that it may start on at once, without waiting for a review.</summary>
    public IReadOnlyList<string> Workers { get; init; } = [];

    /// <summary>How far a round may be lengthened to make up for slow barriers.</summary>
    public double LongestRoundSeconds { get; init; } = 1;

    /// <summary>Whether its store may hold checkpoints from an earlier process.</summary>
    public bool IsResumed { get; init; }
}

/// <summary>Files in the run's store, each under <see cref="Folder"/> and its own plain name.</summary>
/// <param name="Scenario">The one that is the scenario.</param>
/// <param name="Population">One to use in place of the scenario's own population.</param>
/// <param name="Changes">Each is KEY=VALUE, as for <c>--set</c>.</param>
public sealed record ScenarioUpload(string Scenario, string? Population, IReadOnlyList<string> Changes)
{
    public const string Folder = ".upload/";

    /// <summary>For a sweep, the file that holds its <see cref="SweepDesign"/>.</summary>
    public string? Sweep { get; init; }

    /// <summary>Of all the files as they were sent. A store that loses its last second may hold fewer.</summary>
    public long Bytes { get; init; }

    /// <inheritdoc cref="RunSummary.Command"/>
    public string? Command { get; init; }
}

public sealed record PlanRequested(Guid Run, string Worker, ScenarioUpload Upload) : IRunMessage
{
    /// <summary>The run's, for a fault to name.</summary>
    public int? Epoch { get; init; }
}

/// <param name="Plan">Null if there are errors.</param>
public sealed record RunPlanned(Guid Run, RunPlan? Plan, double LoadSeconds) : IRunMessage
{
    public IReadOnlyList<string> Errors { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>
/// Comes for each run that is neither suspended nor over, and a few times a second once it is admitted. It is the
/// saga's clock, and how it learns of deaths and new workers.
/// </summary>
/// <param name="Workers">Those that are alive and staying, the best first. Null if that is not known.</param>
/// <param name="Leaving">Those that are alive, and want to hand over their work.</param>
/// <param name="IsAdmitted">False while it must queue behind other runs.</param>
public sealed record RunReviewed(
    Guid Run,
    IReadOnlyList<string>? Workers,
    IReadOnlyList<string> Leaving,
    bool IsAdmitted)
{
    /// <summary>By worker. One that is not in it shares a host with all others that are not.</summary>
    public IReadOnlyDictionary<string, WorkerSite> Sites { get; init; } = new Dictionary<string, WorkerSite>();

    /// <summary>Whether it is admitted with no other run beside it. See <see cref="RunSummary.RunsAlone"/>.</summary>
    public bool IsAlone { get; init; }

    /// <summary>By the profiler, for the workers that differ from the usual one, which has 1.</summary>
    public IReadOnlyDictionary<string, double> Speeds { get; init; } = new Dictionary<string, double>();

    /// <summary>Answers that were sent before this have been handled by the time that the review is.</summary>
    public DateTimeOffset? SentAt { get; init; }

    /// <summary>Those of the workers that a run should not take in, unless it has asked for a number.</summary>
    public IReadOnlyList<string> Avoided { get; init; } = [];
}

public enum RunChange
{
    Suspend,
    Resume,
    Cancel,
}

/// <param name="MostWorkers">For a resume: a new limit, or null to keep the old.</param>
public sealed record ChangeRequested(Guid Run, RunChange Change, int? MostWorkers = null) : IRunMessage;

/// <summary>Answers a review. Unlike <see cref="RunChanged"/>, it reaches no worker.</summary>
public sealed record RunProgressed(RunSummary Summary);

/// <summary>Tells every process that a run has been queued, has begun a new epoch or has stopped.</summary>
public sealed record RunChanged(RunSummary Summary);
