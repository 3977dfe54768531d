namespace Holdfast.Contracts;

public enum RunStatus
{
    Running,
    Completed,
    Cancelled,
    Failed,
}

/// <summary>How a run stands, or how it ended.</summary>
public sealed record RunSummary(Guid Run, string Model, RunStatus Status, long Seed, int Iterations, int Workers)
{
    /// <summary>Set once the run has completed.</summary>
    public string? Digest { get; init; }

    /// <summary>How many whole iterations the result files hold.</summary>
    public int FinishedIterations { get; init; }

    /// <summary>From 0 to 1. It assumes that the iterations under way will run to their step limit.</summary>
    public double Progress { get; init; }

    /// <summary>Summed over the iterations.</summary>
    public long Steps { get; init; }

    public int Rounds { get; init; }

    public long Events { get; init; }

    public double TotalSeconds { get; init; }

    public double LoadSeconds { get; init; }

    /// <summary>From the start of the first step to the last committed output.</summary>
    public double SimulateSeconds { get; init; }

    public IReadOnlyList<Metric> Metrics { get; init; } = [];

    /// <summary>Why it failed, in words for the user.</summary>
    public string? Error { get; init; }

    /// <summary>The stack trace behind <see cref="Error"/>.</summary>
    public string? ErrorDetails { get; init; }
}
