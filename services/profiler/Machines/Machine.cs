namespace Holdfast.Profiler.Machines;

/// <summary>
/// The workers that see the same figures, and what everything else asks of their machine. Our own workers' use has
/// been taken out. Shares run from 0 to 1, and a figure that is missing or unsound counts as no load.
/// </summary>
public sealed record Machine(string Host, IReadOnlyList<Heartbeat> Workers)
{
    /// <summary>0 if it is not known, as for <see cref="MemoryBytes"/>.</summary>
    public double Cores { get; init; }

    public double MemoryBytes { get; init; }

    /// <summary>Whether its CPU figures are a cgroup's, and so cover only a part of its host.</summary>
    public bool HasQuota { get; init; }

    public double CpuShare { get; init; }

    public double SystemShare { get; init; }

    public double LoadPerCore { get; init; }

    public double ProcessesPerCore { get; init; }

    public double Throttled { get; init; }

    public double MemoryShare { get; init; }

    public double SwapBytesPerSecond { get; init; }

    public double DiskBusy { get; init; }

    public double LatencySeconds { get; init; }

    /// <summary>Our own workers' threads that want a core, for each core.</summary>
    public double OwnProcessesPerCore { get; init; }
}
