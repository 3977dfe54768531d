using System.Numerics;
using System.Text.Json.Serialization;

namespace Holdfast.Results;

/// <summary>How a run stands, as <c>summary.json</c> and the API show it.</summary>
/// <remarks>Keys come in the order of the properties. One with no setter is derived, and is not read.</remarks>
public sealed class SummaryView(RunSummary summary)
{
    private const string BlameOnInput = "input";

    /// <summary>A scenario cannot hold more values.</summary>
    private const int MostFaults = 1_000_000;

    public SummaryView()
        : this(new RunSummary(default, default, default))
    {
    }

    public int Format { get; set; } = SummaryJson.Format;

    /// <summary>Of the program that ran it last.</summary>
    public string? Version { get; set; } = summary.Version;

    /// <summary>The command line that started it, if one did.</summary>
    public string? Command { get; set; } = summary.Command;

    public Guid Run { get; set; } = summary.Run;

    /// <summary>Null until a worker has read the scenario.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? Model { get; set; } = summary.Model;

    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? Name { get; set; } = summary.Name;

    public string Status { get; set; } = summary.Status.ToString().ToLowerInvariant();

    /// <summary>Null until the run has completed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public string? Digest { get; set; } = summary.Digest;

    public bool Approximate { get; set; } = summary.IsApproximate;

    public long Seed { get; set; } = summary.Seed;

    public int Iterations { get; set; } = summary.Iterations;

    public int Finished { get; set; } = summary.FinishedIterations;

    /// <summary>Iterations that failed, and that the run went on past.</summary>
    public int Failed { get; set; } = summary.FailedIterations;

    /// <summary>How many iterations have run, over all points.</summary>
    public int Jobs => Finished + Failed;

    /// <summary>For a study of many points: design, lhs, morris, sobol or abc.</summary>
    public string? Study { get; set; } = summary.Study?.ToString().ToLowerInvariant();

    /// <summary>How far off the forecasts of a study's jobs' times were, beside those of the plain mean.</summary>
    [JsonPropertyName("job-costs")]
    public JobCostsView? JobCosts { get; set; } = summary.JobCosts is { } costs ? JobCostsView.Of(costs) : null;

    /// <summary>For a sweep, its arms' folders.</summary>
    public IReadOnlyList<string>? Arms { get; set; } = summary.Arms.Count > 0 ? summary.Arms : null;

    public int Workers => summary.Workers.Count;

    public long Steps { get; set; } = summary.Steps;

    public int Rounds { get; set; } = summary.Counts.Rounds;

    public long Events { get; set; } = summary.Events;

    public SecondsView Seconds { get; set; } = SecondsView.Of(summary);

    public int Checkpoints { get; set; } = summary.Counts.Checkpoints;

    public int Recoveries { get; set; } = summary.Counts.Recoveries;

    public long Migrations { get; set; } = summary.Counts.Migrations;

    public int? Gatherings { get; set; } = summary.Counts.Gatherings > 0 ? summary.Counts.Gatherings : null;

    public int Speculations { get; set; } = summary.Counts.Speculations;

    public int Outvoted { get; set; } = summary.Counts.Outvoted;

    public IReadOnlyList<string> Quarantined { get; set; } = summary.Counts.Quarantined;

    public int Repairs { get; set; } = summary.Counts.Repairs;

    /// <summary>The bytes of batches that copies were sent.</summary>
    public long Traffic { get; set; } = summary.Counts.Traffic;

    public long Late { get; set; } = summary.Late;

    [JsonPropertyName("late-share")]
    public double LateShare => Math.Round(summary.LateShare, 6);

    public long Undone { get; set; } = summary.Counts.Undone;

    public double Efficiency => Math.Round(summary.Efficiency, 4);

    public int Faults { get; set; } = summary.Counts.FiredFaults.Count;

    public long Resumed { get; set; } = summary.ResumedFrom;

    public Dictionary<string, double> Metrics { get; set; } = ByMetric(summary, 1, metric => metric.Mean);

    public Dictionary<string, SpreadView> Spread { get; set; } = ByMetric(summary, 1, SpreadView.Of);

    /// <summary>For the mean of each metric that has at least two values.</summary>
    public Dictionary<string, ConfidenceInterval> Intervals =>
        ByMetric(summary, 2, each => ConfidenceInterval.Of(each)!);

    public PartitionView? Partition { get; set; } = summary.Partition is { } cut ? PartitionView.Of(cut) : null;

    public ForecastsView? Forecasts { get; set; } = summary.Forecasts is { } made ? ForecastsView.Of(made) : null;

    /// <summary>One worker's time for the jobs that none has yet.</summary>
    [JsonPropertyName("waiting-seconds")]
    public double? WaitingSeconds => Leases is null ? null : Math.Round(summary.WaitingSeconds, 1);

    /// <summary>The first 64 that workers hold.</summary>
    public List<OpenLeaseView>? Leases => summary.IsActive ? summary.Leases?.Select(OpenLeaseView.Of).ToList() : null;

    public double Progress { get; set; } = Math.Round(summary.Progress, 4);

    public DateTimeOffset Submitted { get; set; } = summary.SubmittedAt;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public DateTimeOffset Stopped { get; set; } = summary.StoppedAt ?? default;

    /// <summary>The names of its workers.</summary>
    [JsonPropertyName("crew")]
    public IReadOnlyList<string> WorkerNames { get; set; } = summary.Workers;

    public IReadOnlyList<string> Warnings { get; set; } = summary.Warnings;

    /// <summary>A change that has yet to take effect.</summary>
    public string? Asked { get; set; } = summary.Asked?.ToString().ToLowerInvariant();

    /// <summary>Why it is waiting or recovering.</summary>
    public string? Note { get; set; } = summary.Note;

    /// <summary>One problem on each line.</summary>
    public string? Error { get; set; } = summary.Error;

    /// <summary>It is "input" if the error lies there, and otherwise absent.</summary>
    public string? Blame { get; set; } = summary.IsBadInput ? BlameOnInput : null;

    internal RunSummary ToSummary() => new(Run, ParseName<RunStatus>(Status), Submitted)
    {
        Asked = Asked is null ? null : ParseName<RunChange>(Asked),
        StoppedAt = Stopped == default ? null : Stopped,
        Model = Model,
        Name = Name,
        Version = Version,
        Command = Command,
        Seed = Seed,
        Iterations = Iterations,
        Arms = Arms ?? [],
        Study = Study is null ? null : ParseName<StudyMethod>(Study),
        JobCosts = JobCosts is null ? null : new(JobCosts.Jobs, JobCosts.Error, JobCosts.MeanError),
        Workers = WorkerNames,
        Digest = Digest,
        FinishedIterations = Finished,
        FailedIterations = Failed,
        Progress = Progress,
        Steps = Steps,
        Events = NotNegative(Events),
        IsApproximate = Approximate,
        Late = NotNegative(Late),
        Partition = Partition?.ToReport(),
        Counts = new RunCounts
        {
            Rounds = Rounds,
            Checkpoints = Checkpoints,
            Recoveries = Recoveries,
            Migrations = Migrations,
            Gatherings = Gatherings ?? 0,
            Speculations = Speculations,
            Outvoted = Outvoted,
            Quarantined = Quarantined,
            Repairs = Repairs,
            Traffic = Traffic,
            Undone = NotNegative(Undone),
            FiredFaults = new int[Faults is >= 0 and <= MostFaults ? Faults : throw new FormatException()],
        },
        ResumedFrom = Resumed,
        TotalSeconds = Seconds.Total,
        LoadSeconds = Seconds.Load,
        SimulateSeconds = Seconds.Simulate,
        Metrics = [.. Metrics.Keys.Select(name => Spread[name]?.ToMetric(name) ?? throw new FormatException())],
        Forecasts = Forecasts?.ToAccuracy(),
        Note = Note,
        Warnings = Warnings,
        Error = Error,
        IsBadInput = Blame == BlameOnInput,
    };

    /// <summary>For those that a ratio or a root is taken of, which JSON could not hold if it had no value.</summary>
    internal static T NotNegative<T>(T value)
        where T : INumber<T> => value >= T.Zero ? value : throw new FormatException($"{value} is negative.");

    /// <summary>Parsing alone would take any number for a name.</summary>
    private static T ParseName<T>(string name)
        where T : struct, Enum =>
        Enum.TryParse(name, ignoreCase: true, out T value) && Enum.IsDefined(value)
            ? value
            : throw new FormatException($"'{name}' is no {typeof(T).Name}.");

    /// <summary>A model may give two columns one name, and the first is then shown.</summary>
    private static Dictionary<string, T> ByMetric<T>(RunSummary summary, int leastCount, Func<Metric, T> show) =>
        summary.Metrics.Where(metric => metric.Count >= leastCount)
            .DistinctBy(metric => metric.Name)
            .ToDictionary(metric => metric.Name, show);
}
