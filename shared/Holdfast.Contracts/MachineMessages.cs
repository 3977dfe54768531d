namespace Holdfast.Contracts;

/// <summary>
/// What a cluster's worker sees of its machine, over the last few seconds. A figure that the system does not give is
/// null. CPU is in cores, and includes the worker's own use, which is also given so that it can be taken out.
/// </summary>
public sealed record MachineLoad
{
    /// <summary>The same for all containers of one machine, whose host names differ.</summary>
    public string? Kernel { get; init; }

    /// <summary>The cgroup that the CPU figures describe. Null if they describe the whole machine.</summary>
    public string? CpuGroup { get; init; }

    /// <summary>The same for memory and swap.</summary>
    public string? MemoryGroup { get; init; }

    public double? Cores { get; init; }

    public double? BusyCores { get; init; }

    /// <summary>The part of <see cref="BusyCores"/> that is spent in the kernel.</summary>
    public double? SystemCores { get; init; }

    /// <summary>The share of the time for which the cgroup's quota held its processes back.</summary>
    public double? Throttled { get; init; }

    /// <summary>Those of the whole machine, which the load average and the processes always describe.</summary>
    public double? MachineCores { get; init; }

    public double? LoadAverage { get; init; }

    /// <summary>Threads that are running, or waiting for a core.</summary>
    public double? ActiveProcesses { get; init; }

    public double? MemoryBytes { get; init; }

    /// <summary>Leaves out cached files, which give way when the memory is wanted.</summary>
    public double? UsedMemoryBytes { get; init; }

    public double? SwapBytesPerSecond { get; init; }

    /// <summary>The share of the time for which the busiest disk was at work.</summary>
    public double? DiskBusy { get; init; }

    /// <summary>The quickest of the last few round trips to the store.</summary>
    public double? LatencySeconds { get; init; }

    public OwnUse Own { get; init; }
}

/// <summary>What one worker's process adds to its machine's figures.</summary>
public readonly record struct OwnUse(
    double BusyCores,
    double SystemCores,
    double LoadAverage,
    double ActiveProcesses,
    double MemoryBytes);

/// <param name="Repeat">How many times the benchmark has been run.</param>
/// <param name="BestSeconds">The quickest pass of all repeats, which is the one that was least disturbed.</param>
/// <param name="LatestSeconds">The mean pass of the latest repeat, with whatever disturbed it.</param>
public sealed record BenchmarkTimes(int Repeat, double BestSeconds, double LatestSeconds);

/// <param name="Speed">By the benchmark, where the median worker has 1. Null until it has been measured.</param>
/// <param name="Slowdown">How many times as long work is expected to take, for what else its machine does.</param>
/// <param name="Standing">
/// Speed over slowdown, where the median worker has 1. Workers that differ only by noise have exactly the same.
/// </param>
/// <param name="Out">Why its machine is avoided, such as an overload, or null if it is not.</param>
public sealed record WorkerRank(string Worker, double? Speed, double Slowdown, double Standing, string? Out);

/// <summary>The profiler's answer to each roster.</summary>
/// <param name="Token">The sender's fencing token.</param>
/// <param name="Workers">The best first.</param>
public sealed record WorkersRanked(long Token, IReadOnlyList<WorkerRank> Workers);
